import { allocate } from './scratch';

/** A growable array in scratch space. Items are bounds-checked only in the build with assertions. */
@unmanaged
export class List<T> {
  data: usize;
  length: i32 = 0;
  capacity: i32;

  constructor(capacity: i32 = 16) {
    this.data = allocate(<f64>capacity * sizeof<T>());
    this.capacity = capacity;
  }

  /** A list of this many uninitialised items. */
  static sized<T>(length: i32): List<T> {
    const list = new List<T>(length);
    list.length = length;
    return list;
  }

  static zeros<T>(length: i32): List<T> {
    const list = List.sized<T>(length);
    memory.fill(list.data, 0, <usize>length * sizeof<T>());
    return list;
  }

  @inline @operator('[]') get(index: i32): T {
    assert(<u32>index < <u32>this.length);
    return load<T>(this.data + <usize>index * sizeof<T>());
  }

  @inline @operator('[]=') set(index: i32, item: T): void {
    assert(<u32>index < <u32>this.length);
    store<T>(this.data + <usize>index * sizeof<T>(), item);
  }

  @inline push(item: T): void {
    if (this.length == this.capacity) this.reserve(1);
    this.set(this.length++, item);
  }

  @inline pop(): T {
    const item = this.get(this.length - 1);
    this.length--;
    return item;
  }

  /** Makes room for this many more items. `data` may move. */
  reserve(more: i32): void {
    if (more <= this.capacity - this.length) return;
    const capacity = max(<f64>this.length + more, <f64>this.capacity * 2);
    const data = allocate(capacity * sizeof<T>());
    memory.copy(data, this.data, <usize>this.length * sizeof<T>());
    this.data = data;
    this.capacity = <i32>capacity;
  }
}

// A kernel's lists are typed arrays in JavaScript, and `Text` is a string, as UTF-8.
export type Floats = List<f64>;
export type Micros = List<i64>;
export type Ints = List<i32>;
export type Bytes = List<u8>;
export type Text = List<u8>;
