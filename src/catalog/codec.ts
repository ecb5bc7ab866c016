import { string } from '../base/arguments.js';

/** A value in the protocol of `tempoint call`. */
export type JsonValue = null | boolean | number | string | readonly JsonValue[];

/** Turns an SQL type's form in the protocol into the API's, and back. Neither direction sees null. */
export interface Codec {
  decode(value: unknown): unknown;
  encode(value: never): JsonValue;
  /** The function of the API that parses this type. With it, the type's name becomes a function of text. */
  readonly parser?: string;
}

/** Codecs by the name of their SQL type. */
export type Codecs = Record<string, Codec>;

/** The codec of a type that travels as text. `parser` names `parse` for the docs, such as `period()`. */
export function textCodec<T>(parser: string, parse: (text: string) => T, print: (value: T) => string = String): Codec {
  return { parser, decode: (value) => parse(string(value, 'the value as text')), encode: (value: T) => print(value) };
}
