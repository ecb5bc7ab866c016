// The classes return one another's instances. They meet here, so that their files need not import in a circle.
import type { Block } from '../../bindings/block.js';
import { describe, invalid } from '../../bindings/error.js';
import type { BaseType } from '../../bindings/layout.js';

export const CLASS_NAMES = ['TBool', 'TInt', 'TFloat', 'TText', 'TGeomPoint', 'TGeogPoint'] as const;

type Constructor = new (block: Block) => unknown;

const classes: Constructor[] = [];

export function register(baseType: BaseType, constructor: Constructor): void {
  classes[baseType] = constructor;
}

/** The public value of a block. The caller says which class that is. */
export const wrap = <T>(block: Block): T => new classes[block.baseType](block) as T;

export const wrapOrNull = <T>(block: Block | null): T | null => (block === null ? null : wrap<T>(block));

/** The block of a temporal value, or null for anything else. */
export function blockIn(value: unknown): Block | null {
  const block = (value as { block?: Block } | null | undefined)?.block;
  const constructor = block && classes[block.baseType];
  return constructor && value instanceof constructor ? block : null;
}

/** The block of an argument that must be a temporal value of one of these types, or of any if none is named. */
export function blockOf(value: unknown, ...baseTypes: BaseType[]): Block {
  const block = blockIn(value);
  if (block !== null && (baseTypes.length === 0 || baseTypes.includes(block.baseType))) return block;
  const wanted = baseTypes.map((baseType) => CLASS_NAMES[baseType]).join(' or ') || 'temporal value';
  throw invalid(`Expected a ${wanted}, got ${describe(value)}`);
}

/** The answer of a test that was asked `Question.Ever` or `Question.Always`. */
export const verdict = (answer: Block | null): boolean | null => (answer === null ? null : answer.value(0) === 1);
