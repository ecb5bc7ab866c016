// The families of SQL types that signatures name, and how the types of one base type are related.

const RELATIONS = ['base', 'set', 'span', 'spanset', 'temporal', 'box'];

const RELATED: (string | null)[][] = [
  ['boolean', null, null, null, 'tbool', null],
  ['integer', 'intset', 'intspan', 'intspanset', 'tint', 'tbox'],
  ['float', 'floatset', 'floatspan', 'floatspanset', 'tfloat', 'tbox'],
  ['text', 'textset', null, null, 'ttext', null],
  ['timestamptz', 'tstzset', 'tstzspan', 'tstzspanset', null, null],
  ['geometry', 'geomset', null, null, 'tgeompoint', 'stbox'],
  ['geography', 'geogset', null, null, 'tgeogpoint', 'stbox'],
];

export const FAMILIES: Record<string, readonly string[] | undefined> = {
  Temporal: ['tbool', 'tint', 'tfloat', 'ttext', 'tgeompoint', 'tgeogpoint'],
  TAlpha: ['tbool', 'ttext'],
  TScalar: ['tbool', 'tint', 'tfloat', 'ttext'],
  TOrdered: ['tint', 'tfloat', 'ttext'],
  TNumber: ['tint', 'tfloat'],
  TContinuous: ['tfloat', 'tgeompoint', 'tgeogpoint'],
  TPoint: ['tgeompoint', 'tgeogpoint'],
  Number: ['integer', 'float'],
  Geo: ['geometry', 'geography'],
  Time: ['timestamptz', 'tstzset', 'tstzspan', 'tstzspanset'],
  Set: ['intset', 'floatset', 'textset', 'tstzset'],
  Span: ['intspan', 'floatspan', 'tstzspan'],
  Box: ['tbox', 'stbox'],
};

/** Such as `intspan` for the `span` of `tint`; null where there is no such type. */
export function relatedType(type: string, relation: string): string | null {
  const related = RELATED.find((row) => row.includes(type))?.[RELATIONS.indexOf(relation)];
  if (related === undefined) throw new TypeError(`The catalog names a missing type, ${type}.${relation}`);
  return related;
}
