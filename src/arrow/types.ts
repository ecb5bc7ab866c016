// Arrow's types and arrays, in the shape that flechette and apache-arrow share and that messages.ts gives too.

// prettier-ignore
export const enum TypeId {
  Dictionary = -1, Null = 1, Int, Float, Binary, Utf8, Bool, Decimal, Date, Time, Timestamp, Interval, List, Struct, Union,
  FixedSizeBinary, FixedSizeList, Map, Duration, LargeBinary, LargeUtf8, LargeList, RunEndEncoded, BinaryView, Utf8View,
  ListView, LargeListView,
}

/** Where two names stand for one thing, the first is flechette's and the second apache-arrow's. */
export interface ArrowType {
  typeId: TypeId;
  bitWidth?: number;
  signed?: boolean;
  isSigned?: boolean;
  precision?: number;
  scale?: number;
  unit?: number;
  timezone?: string | null;
  stride?: number;
  listSize?: number;
  byteWidth?: number;
  mode?: number;
  children?: ArrowField[];
  id?: number;
  indices?: ArrowType;
  dictionary?: ArrowType;
}

export interface ArrowField {
  name: string;
  type: ArrowType;
  metadata?: ReadonlyMap<string, string> | null;
}

export interface ArrowSchema {
  fields: ArrowField[];
  metadata?: ReadonlyMap<string, string> | null;
}

/** The values of one column in one batch. */
export interface ArrowData {
  length: number;
  nullCount: number;
  /** How many bits of the validity, and of truth values, come before the first row's. */
  offset?: number;
  validity?: Uint8Array;
  nullBitmap?: Uint8Array;
  values?: ArrayBufferView;
  offsets?: ArrayBufferView;
  valueOffsets?: ArrayBufferView;
  /** The texts that views point into. */
  data?: Uint8Array[];
  variadicBuffers?: Uint8Array[];
  children?: ArrowData[];
  dictionary?: { data: readonly ArrowData[] };
}

export interface ArrowBatch {
  length: number;
  /** Decodes a column only when it is asked for. */
  column(index: number): ArrowData;
}
