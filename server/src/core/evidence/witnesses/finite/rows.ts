// Sets of intervals as bit rows: bit y of row x says whether [x,y] is in the set.

export type Rows = readonly bigint[];

/** The bits `from` to `to`, both included; none if `to` is the smaller. */
export function span(from: number, to: number): bigint {
  return to < from ? 0n : ((1n << BigInt(to - from + 1)) - 1n) << BigInt(from);
}

export function bit(position: number): bigint {
  return 1n << BigInt(position);
}

export function has(row: bigint, position: number): boolean {
  return ((row >> BigInt(position)) & 1n) === 1n;
}

/** The position of the highest bit, or -1 in an empty row. */
export function highest(row: bigint): number {
  if (row === 0n) return -1;
  const digits = row.toString(16);
  return 4 * (digits.length - 1) + 31 - Math.clz32(parseInt(digits[0], 16));
}

/** Every position after the lowest bit, without end; none in an empty row. */
export function afterLowest(row: bigint): bigint {
  return row ^ -row;
}

/** Every position before the highest bit. */
export function beforeHighest(row: bigint): bigint {
  return span(0, highest(row) - 1);
}

export function positions(row: bigint): number[] {
  const digits = row.toString(2);
  const found: number[] = [];
  for (let index = digits.length - 1; index >= 0; index--) {
    if (digits[index] === '1') found.push(digits.length - 1 - index);
  }
  return found;
}

export function rowWhere(count: number, test: (position: number) => boolean): bigint {
  let digits = '0x0';
  for (let first = 24 * Math.floor((count - 1) / 24); first >= 0; first -= 24) {
    let bits = 0;
    for (let position = Math.min(first + 24, count) - 1; position >= first; position--) {
      bits = 2 * bits + Number(test(position));
    }
    digits += bits.toString(16).padStart(6, '0');
  }
  return BigInt(digits);
}

/** The union of the rows that `selector` names. */
export function unionOf(rows: Rows, selector: bigint): bigint {
  return positions(selector).reduce((union, position) => union | rows[position], 0n);
}
