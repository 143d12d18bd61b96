// Growing tables of 32-bit integers. They give pairs and tuples dense ids without making an object
// or a string for any of them, which is what lets a search hold tens of millions of nodes.

export class IntList {
  /** Replaced when the list grows, so do not keep it across a `push`. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  /** The items so far, not copied. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** A copy with room for at least `length` items. */
export function grown(items: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * items.length));
  larger.set(items);
  return larger;
}

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export const ABSENT = -1;

/** A map from pairs of non-negative integers to non-negative integers, by open addressing. */
export class PairMap {
  size = 0;
  /** Three cells a slot: the two keys, and the value plus one. */
  private cells = new Int32Array(3 * 4);
  private mask = 3;

  get(first: number, second: number): number {
    return this.cells[this.slotOf(first, second) + 2] - 1;
  }

  set(first: number, second: number, value: number): void {
    const slot = this.slotOf(first, second);
    if (this.cells[slot + 2] === 0) this.size++;
    this.cells[slot] = first;
    this.cells[slot + 1] = second;
    this.cells[slot + 2] = value + 1;
    if (3 * this.size > 2 * this.mask) this.rehash();
  }

  /** Numbers pairs in the order in which they are first seen. */
  idOf(first: number, second: number): number {
    const known = this.get(first, second);
    if (known !== ABSENT) return known;
    this.set(first, second, this.size);
    return this.size - 1;
  }

  private slotOf(first: number, second: number): number {
    const { cells, mask } = this;
    for (let index = mix(mix(1, first), second) & mask; ; index = (index + 1) & mask) {
      const slot = 3 * index;
      if (cells[slot + 2] === 0 || (cells[slot] === first && cells[slot + 1] === second)) {
        return slot;
      }
    }
  }

  private rehash(): void {
    const old = this.cells;
    // Small maps are many, and most of their cost is in allocation.
    const factor = this.mask < 1024 ? 8 : 2;
    this.cells = new Int32Array(factor * old.length);
    this.mask = factor * (this.mask + 1) - 1;
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const slot = this.slotOf(old[from], old[from + 1]);
      for (let cell = 0; cell < 3; cell++) this.cells[slot + cell] = old[from + cell];
    }
  }
}

/** Numbers tuples of integers in the order in which they are first seen. */
export class TupleTable {
  private readonly pool = new IntList();
  private readonly starts = new IntList();
  /** Two cells a slot: the id plus one, and the hash. */
  private slots = new Int32Array(16);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  idOf(tuple: ArrayLike<number>): number {
    let hash = tuple.length;
    for (let index = 0; index < tuple.length; index++) hash = mix(hash + 1, tuple[index]);
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === hash && this.equals(slots[slot] - 1, tuple)) return slots[slot] - 1;
    }
    for (let index = 0; index < tuple.length; index++) this.pool.push(tuple[index]);
    this.starts.push(this.pool.length);
    slots[slot] = this.size;
    slots[slot + 1] = hash;
    if (3 * this.size > slots.length) this.rehash();
    return this.size - 1;
  }

  get(id: number): number[] {
    const tuple: number[] = [];
    const end = this.starts.items[id + 1];
    for (let index = this.starts.items[id]; index < end; index++)
      tuple.push(this.pool.items[index]);
    return tuple;
  }

  at(id: number, index: number): number {
    return this.pool.items[this.starts.items[id] + index];
  }

  /** For a tuple in ascending order. */
  has(id: number, value: number): boolean {
    const { items } = this.starts;
    return indexIn(this.pool.items, items[id], items[id + 1], value) !== ABSENT;
  }

  private equals(id: number, tuple: ArrayLike<number>): boolean {
    const start = this.starts.items[id];
    if (this.starts.items[id + 1] - start !== tuple.length) return false;
    for (let index = 0; index < tuple.length; index++) {
      if (this.pool.items[start + index] !== tuple[index]) return false;
    }
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array((old.length < 2048 ? 8 : 2) * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = old[from + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** Where a value stands among the ascending items from `start` up to `end`, or `ABSENT`. */
export function indexIn(items: Int32Array, start: number, end: number, value: number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] === value) return middle;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return ABSENT;
}

/** Sorts the list and drops its repeats, in place. */
export function sortDistinct(values: number[]): number[] {
  if (values.length > 16) values.sort((first, second) => first - second);
  let length = 0;
  for (const value of values) {
    let place = length;
    while (place > 0 && values[place - 1] > value) place--;
    if (place > 0 && values[place - 1] === value) continue;
    for (let index = length++; index > place; index--) values[index] = values[index - 1];
    values[place] = value;
  }
  if (length < values.length) values.length = length;
  return values;
}

/** The numbers from 0 up to `count`. */
export function upTo(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}
