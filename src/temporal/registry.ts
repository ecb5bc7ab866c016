// The classes return one another's instances. They meet here, so that their files need not load one another.
import type { Block } from '../../bindings/block.js';
import { internal, type TempointError } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { CLASS_NAMES } from './operations/operand.js';
import type { TBool } from './tbool.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import type { TGeogPoint, TGeomPoint } from './tpoint.js';
import type { TText } from './ttext.js';
import type { AnyTemporal, OnCommonTime } from './types.js';

interface ClassOf {
  [BaseType.Bool]: TBool;
  [BaseType.Int]: TInt;
  [BaseType.Float]: TFloat;
  [BaseType.Text]: TText;
  [BaseType.GeomPoint]: TGeomPoint;
  [BaseType.GeogPoint]: TGeogPoint;
}

export type Constructor<Type extends BaseType = BaseType> = new (block: Block) => ClassOf[Type];

const classes: Constructor[] = [];

export function register<Type extends BaseType>(baseType: Type, constructor: Constructor<Type>): void {
  classes[baseType] = constructor;
}

const mistaken = (wanted: BaseType, block: Block): TempointError =>
  internal(`A ${CLASS_NAMES[wanted]} came out as a ${CLASS_NAMES[block.baseType]}`);

/** The public value of a block. */
export const wrap = (block: Block): AnyTemporal => new classes[block.baseType](block);

/** The same, for a block that must have this type. */
export function wrapAs(baseType: BaseType, block: Block): AnyTemporal {
  if (block.baseType !== baseType) throw mistaken(baseType, block);
  return wrap(block);
}

interface Wrapper<Value> {
  (block: Block): Value;
  (block: Block | null): Value | null;
}

/** Makes values of some types, and refuses a block of any other. */
function wrapperOf<Type extends BaseType>(first: Type, ...others: Type[]): Wrapper<ClassOf[Type]> {
  return ((block: Block | null) => {
    if (block === null) return null;
    const { baseType } = block;
    if (baseType !== first && !others.includes(baseType as Type)) throw mistaken(first, block);
    return new classes[baseType](block);
  }) as Wrapper<ClassOf[Type]>;
}

export const wrapBool = wrapperOf(BaseType.Bool);
export const wrapInt = wrapperOf(BaseType.Int);
export const wrapFloat = wrapperOf(BaseType.Float);
export const wrapText = wrapperOf(BaseType.Text);
export const wrapNumber = wrapperOf(BaseType.Int, BaseType.Float);
export const wrapPoint = wrapperOf(BaseType.GeomPoint, BaseType.GeogPoint);
export const wrapMeasure = wrapperOf(BaseType.Float, BaseType.Int, BaseType.Bool, BaseType.Text);

/** A result whose operand was fixed, and so is defined whenever the value is. */
export function certain<Result>(result: Result | null): Result {
  if (result === null) throw internal('A result is missing');
  return result;
}

/** Says in the type that only a temporal operand can leave no result. */
export const onCommonTime = <Operand, Result>(result: Result | null): OnCommonTime<Operand, Result> =>
  result as OnCommonTime<Operand, Result>;
