import { BaseType } from '../../bindings/layout.js';

/** MobilityDB's name of each temporal type, by base type. */
export const TYPE_NAMES = ['tbool', 'tint', 'tfloat', 'ttext', 'tgeompoint', 'tgeogpoint'] as const;

export const WGS84 = 4326;

export const isSpatial = (baseType: BaseType): boolean => baseType >= BaseType.GeomPoint;

/** Whether values of this type can change linearly, as they then do by default. */
export const isContinuous = (baseType: BaseType): boolean => baseType === BaseType.Float || isSpatial(baseType);

/** The SRID of a value that states none. */
export const defaultSrid = (baseType: BaseType): number => (baseType === BaseType.GeogPoint ? WGS84 : 0);
