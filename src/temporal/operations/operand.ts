// Arguments that must be, or may be, temporal values.
import { Block } from '../../../bindings/block.js';
import { expected, refuseOtherCopy } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';

export const CLASS_NAMES = ['TBool', 'TInt', 'TFloat', 'TText', 'TGeomPoint', 'TGeogPoint'] as const;

/** The block of a temporal value, or null for anything else. */
export function blockIn(value: unknown): Block | null {
  const block = (value as { block?: unknown } | null | undefined)?.block;
  if (block instanceof Block) return block;
  if (block !== undefined) refuseOtherCopy(value);
  return null;
}

/** The block of an argument that must be a temporal value of one of these types, or of any if none is named. */
export function blockOf(value: unknown, ...baseTypes: BaseType[]): Block {
  const block = blockIn(value);
  if (block !== null && (baseTypes.length === 0 || baseTypes.includes(block.baseType))) return block;
  throw expected(`a ${baseTypes.map((baseType) => CLASS_NAMES[baseType]).join(' or ') || 'temporal value'}`, value);
}

export const numberOperand = (value: unknown): Block => blockOf(value, BaseType.Int, BaseType.Float);
