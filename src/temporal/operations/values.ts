// Between the values that users see and the numbers in a block's columns.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import type { Position } from '../../../bindings/marshal.js';
import { type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { finiteNumber, flag, int32, string } from '../../base/arguments.js';

export function valueFrom(block: Block, { x, y, z }: Position): unknown {
  switch (block.baseType) {
    case BaseType.Bool:
      return x === 1;
    case BaseType.Text:
      return block.dictionary[x];
    case BaseType.GeomPoint:
    case BaseType.GeogPoint:
      return block.dims === 2 ? [x, y] : [x, y, z];
    default:
      return x;
  }
}

export function valueOfInstant(block: Block, index: number): unknown {
  const { dims } = block;
  return valueFrom(block, {
    x: block.value(index),
    y: dims > 1 ? block.value(index, 1) : 0,
    z: dims > 2 ? block.value(index, 2) : 0,
  });
}

/** A checked value: its coordinates or its text, and the SRID that it states, or 0. */
export interface Row {
  numbers: readonly number[];
  text?: string;
  srid: number;
}

export function rowOf(baseType: BaseType, value: unknown): Row {
  if (baseType === BaseType.Text) return { numbers: [0], text: string(value), srid: 0 };
  if (baseType < BaseType.Text) return { numbers: [numberOf(baseType, value)], srid: 0 };
  const { point, srid } = toPoint(value as GeometryInput);
  return { numbers: point, srid };
}

/** A checked boolean, integer or float. */
export function numberOf(baseType: BaseType, value: unknown): number {
  return baseType === BaseType.Bool ? +flag(value) : baseType === BaseType.Int ? int32(value) : finiteNumber(value);
}

/** Values of one type must also agree in SRID and dimensions to go into one result. */
export function checkSameSpace(a: { srid: number; dims: number }, b: { srid: number; dims: number }): void {
  if (a.srid !== b.srid) throw invalid(`The points must have the same SRID, got ${a.srid} and ${b.srid}`);
  if (a.dims !== b.dims) throw invalid(`The points must have the same dimensions, got ${a.dims}D and ${b.dims}D`);
}

export const isNumeric = (baseType: BaseType): boolean => baseType === BaseType.Int || baseType === BaseType.Float;
