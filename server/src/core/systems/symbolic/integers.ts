// Integer arithmetic on bits, over any kind of Boolean gates. Each integer knows its bounds, and has
// just the bits that they need in two's complement, so nothing overflows.

/** A decision diagram, or a literal of a solver. Equal numbers are equal functions. */
export type Bit = number;

export interface Gates {
  readonly true: Bit;
  readonly false: Bit;
  not(bit: Bit): Bit;
  and(left: Bit, right: Bit): Bit;
  or(left: Bit, right: Bit): Bit;
  ite(condition: Bit, then: Bit, otherwise: Bit): Bit;
}

export interface Integer {
  /** The least significant first; the last is the sign. */
  readonly bits: readonly Bit[];
  readonly min: bigint;
  readonly max: bigint;
}

const least = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
const greatest = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
const bitAt = ({ bits }: Integer, position: number): Bit =>
  bits[Math.min(position, bits.length - 1)];

function widthOf(min: bigint, max: bigint): number {
  const magnitude = greatest(max, -min - 1n, 0n);
  return magnitude === 0n ? 1 : magnitude.toString(2).length + 1;
}

export class Integers {
  constructor(readonly gates: Gates) {}

  constant(value: number | bigint): Integer {
    const { gates } = this;
    const exact = BigInt(value);
    return this.made(exact, exact, (at) => ((exact >> BigInt(at)) & 1n ? gates.true : gates.false));
  }

  unsigned(bits: readonly Bit[], max = (1n << BigInt(bits.length)) - 1n): Integer {
    return { bits: [...bits, this.gates.false], min: 0n, max };
  }

  /** The same integer, wherever it lies within the bounds. */
  narrowed(value: Integer, min: bigint, max: bigint): Integer {
    const low = least(greatest(min, value.min), max);
    return this.made(low, greatest(least(max, value.max), low), (at) => bitAt(value, at));
  }

  choose(condition: Bit, then: Integer, otherwise: Integer): Integer {
    const { gates } = this;
    if (condition === gates.true) return then;
    if (condition === gates.false) return otherwise;
    return this.made(least(then.min, otherwise.min), greatest(then.max, otherwise.max), (at) =>
      gates.ite(condition, bitAt(then, at), bitAt(otherwise, at)),
    );
  }

  isZero(value: Integer): Bit {
    return this.equal(value, this.constant(0));
  }

  equal(left: Integer, right: Integer): Bit {
    const { gates } = this;
    if (left.max < right.min || right.max < left.min) return gates.false;
    let equal = gates.true;
    for (let at = 0; at < Math.max(left.bits.length, right.bits.length); at++) {
      equal = gates.and(equal, this.same(bitAt(left, at), bitAt(right, at)));
    }
    return equal;
  }

  less(left: Integer, right: Integer): Bit {
    const { gates } = this;
    if (left.max < right.min) return gates.true;
    if (left.min >= right.max) return gates.false;
    const sign = Math.max(left.bits.length, right.bits.length) - 1;
    let less = gates.false;
    for (let at = 0; at <= sign; at++) {
      const [first, second] = [bitAt(left, at), bitAt(right, at)];
      less = gates.ite(this.same(first, second), less, at === sign ? first : second);
    }
    return less;
  }

  between(value: Integer, low: Integer, high: Integer): Bit {
    return this.gates.not(this.gates.or(this.less(value, low), this.less(high, value)));
  }

  /** The lesser or the greater of two. */
  extreme(which: 'min' | 'max', left: Integer, right: Integer): Integer {
    const [first, second] = which === 'min' ? [left, right] : [right, left];
    const pick = which === 'min' ? least : greatest;
    const chosen = this.choose(this.less(left, right), first, second);
    return this.narrowed(chosen, pick(left.min, right.min), pick(left.max, right.max));
  }

  add(left: Integer, right: Integer): Integer {
    const sum = this.adder(
      (at) => bitAt(left, at),
      (at) => bitAt(right, at),
      this.gates.false,
    );
    return this.made(left.min + right.min, left.max + right.max, sum);
  }

  subtract(left: Integer, right: Integer): Integer {
    const { gates } = this;
    const sum = this.adder(
      (at) => bitAt(left, at),
      (at) => gates.not(bitAt(right, at)),
      gates.true,
    );
    return this.made(left.min - right.max, left.max - right.min, sum);
  }

  multiply(left: Integer, right: Integer): Integer {
    const { gates } = this;
    if (left.min === left.max && right.min !== right.max) return this.multiply(right, left);
    const corners = [left.min, left.max].flatMap((end) => [end * right.min, end * right.max]);
    const [min, max] = [least(...corners), greatest(...corners)];
    let bits = new Array<Bit>(widthOf(min, max)).fill(gates.false);
    for (let shift = 0; shift < bits.length; shift++) {
      const [factor, before] = [bitAt(right, shift), bits];
      if (factor === gates.false) continue;
      const row = (at: number): Bit =>
        at < shift ? gates.false : gates.and(factor, bitAt(left, at - shift));
      const sum = this.adder((at) => before[at], row, gates.false);
      bits = before.map((_, at) => sum(at));
    }
    return { bits, min, max };
  }

  /** The quotient is rounded down, and the remainder has the sign of the divisor, if that is not 0. */
  divide(dividend: Integer, divisor: Integer): { quotient: Integer; remainder: Integer } {
    const { gates } = this;
    const [zero, one] = [this.constant(0), this.constant(1)];
    const negatedIf = (condition: Bit, value: Integer): Integer =>
      condition === gates.false ? value : this.choose(condition, this.subtract(zero, value), value);
    const [isNegative, byNegative] = [this.less(dividend, zero), this.less(divisor, zero)];
    const [size, by] = [negatedIf(isNegative, dividend), negatedIf(byNegative, divisor)];
    const largest = greatest(by.max - 1n, 0n);
    const digits: Bit[] = [];
    let rest = zero;
    for (let at = size.bits.length - 2; at >= 0; at--) {
      const longer = { bits: [size.bits[at], ...rest.bits], min: 0n, max: 2n * rest.max + 1n };
      const isShort = this.less(longer, by);
      digits.unshift(gates.not(isShort));
      rest = this.narrowed(this.choose(isShort, longer, this.subtract(longer, by)), 0n, largest);
    }
    const whole = this.narrowed(this.unsigned(digits), 0n, size.max);
    const differ = gates.not(this.same(isNegative, byNegative));
    const rounds = gates.and(differ, gates.not(this.isZero(rest)));
    const left = this.narrowed(this.choose(rounds, this.subtract(by, rest), rest), 0n, largest);
    return {
      quotient: negatedIf(differ, this.choose(rounds, this.add(whole, one), whole)),
      remainder: negatedIf(byNegative, left),
    };
  }

  same(left: Bit, right: Bit): Bit {
    return this.gates.ite(left, right, this.gates.not(right));
  }

  /** The bits of a sum, which must be asked for in order. */
  private adder(
    left: (at: number) => Bit,
    right: (at: number) => Bit,
    carry: Bit,
  ): (at: number) => Bit {
    return (at) => {
      const first = left(at);
      const agree = this.same(first, right(at));
      const sum = this.same(agree, carry);
      carry = this.gates.ite(agree, first, carry);
      return sum;
    };
  }

  private made(min: bigint, max: bigint, bitOf: (at: number) => Bit): Integer {
    const width = widthOf(min, max);
    const bits = Array.from({ length: width }, (_, at) =>
      at === width - 1 && min >= 0n ? this.gates.false : bitOf(at),
    );
    return { bits, min, max };
  }
}
