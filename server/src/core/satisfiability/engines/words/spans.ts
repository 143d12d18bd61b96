// Spans: properties of an interval [x,y] with x <= y, built from signals at its ends, its length,
// the three chops, star, sums, projection and quantifiers. Every modality is one of these. The constructors move whatever
// depends on one endpoint outwards, where it costs no automaton.

import { distinctOperands, OFF, ON } from './circuit.js';
import type { Circuit, Signal } from './circuit.js';

/** A node's index, or its negation. */
export type SpanId = number;
export const ANY: SpanId = 1;
export const NONE: SpanId = -1;

export type Endpoint = 'start' | 'end';

/** Lengths from `min` to `max`, both included. */
export interface LengthRange {
  readonly min: number;
  readonly max: number;
}

/** A span as a conjunction. */
export interface Parts extends LengthRange {
  readonly start: Signal;
  readonly end: Signal;
  readonly rest: readonly SpanId[];
}

/** The intervals of each term's span inside this one, times its factor, add up to `atLeast`. */
export interface Sum {
  readonly terms: readonly { readonly factor: number; readonly span: SpanId }[];
  readonly atLeast: number;
  /**
   * Without it the sum never falls. With it, the sum is followed only so far beyond 0 and
   * `atLeast`, and the span may fail where it strays further.
   */
  readonly slack?: number;
}

export type SpanNode =
  | { readonly kind: Endpoint; readonly signal: Signal }
  | { readonly kind: 'length'; readonly steps: number }
  | { readonly kind: 'and'; readonly operands: readonly SpanId[]; readonly parts: Parts }
  | { readonly kind: 'iff' | 'C' | 'D' | 'T'; readonly left: SpanId; readonly right: SpanId }
  | { readonly kind: 'star'; readonly body: SpanId }
  | ({ readonly kind: 'sum' } & Sum)
  | { readonly kind: 'projection'; readonly left: SpanId; readonly right: SpanId }
  | { readonly kind: 'exists'; readonly input: Signal; readonly body: SpanId };

export const NO_PARTS: Parts = { start: ON, end: ON, min: 0, max: Infinity, rest: [] };

export class Spans {
  private readonly nodes: SpanNode[] = [];
  private readonly byKey = new Map<string, SpanId>();
  /** A lower bound on the length of the intervals of each chop. */
  private readonly shortest = new Map<SpanId, number>();

  constructor(private readonly circuit: Circuit) {
    const any: SpanNode = { kind: 'and', operands: [], parts: NO_PARTS };
    this.nodes.push(any, any);
  }

  node(span: SpanId): SpanNode {
    return this.nodes[Math.abs(span)];
  }

  at(kind: Endpoint, signal: Signal): SpanId {
    if (Math.abs(signal) === ON) return signal;
    const positive = Math.abs(signal);
    return Math.sign(signal) * this.intern(kind + positive, { kind, signal: positive });
  }

  atLeast(steps: number): SpanId {
    if (steps === Infinity) return NONE;
    return steps <= 0 ? ANY : this.intern(`length${steps}`, { kind: 'length', steps });
  }

  lengths(min: number, max = Infinity): SpanId {
    return this.join({ ...NO_PARTS, min: Math.max(min, 0), max });
  }

  and(conjuncts: readonly SpanId[]): SpanId {
    const [starts, ends, rest]: number[][] = [[], [], []];
    let [min, max] = [0, Infinity];
    for (const conjunct of conjuncts) {
      const parts = this.partsOf(conjunct);
      starts.push(parts.start);
      ends.push(parts.end);
      for (const other of parts.rest) rest.push(other);
      min = Math.max(min, parts.min);
      max = Math.min(max, parts.max);
    }
    const { circuit } = this;
    return this.join({ start: circuit.and(starts), end: circuit.and(ends), min, max, rest });
  }

  or(disjuncts: readonly SpanId[]): SpanId {
    return -this.and(disjuncts.map((disjunct) => -disjunct));
  }

  iff(left: SpanId, right: SpanId): SpanId {
    const sign = Math.sign(left) * Math.sign(right);
    const [first, second] = [Math.abs(left), Math.abs(right)].sort((one, other) => one - other);
    if (first === second) return sign * ANY;
    if (first === ANY) return sign * second;
    const [one, other] = [this.node(first), this.node(second)];
    if ((one.kind === 'start' || one.kind === 'end') && other.kind === one.kind) {
      return sign * this.at(one.kind, this.circuit.iff(one.signal, other.signal));
    }
    return sign * this.binary('iff', first, second);
  }

  chop(left: SpanId, right: SpanId): SpanId {
    if (left === NONE || right === NONE) return NONE;
    const [before, after] = [this.partsOf(left), this.partsOf(right)];
    if (isPlainPoint(before)) {
      return this.and([this.at('start', before.start), this.at('start', before.end), right]);
    }
    if (isPlainPoint(after)) {
      return this.and([left, this.at('end', after.start), this.at('end', after.end)]);
    }
    const cut = this.circuit.and([before.end, after.start]);
    const first = this.join({ ...before, start: ON, end: cut });
    const second = this.join({ ...after, start: ON, end: ON });
    const outer = { ...NO_PARTS, start: before.start, end: after.end, max: before.max + after.max };
    if (first === NONE) return NONE;
    if (this.isWindow(first) && this.isWindow(second)) {
      return this.join({ ...outer, min: before.min + after.min });
    }
    const chop = this.binary('C', first, second);
    this.shortest.set(chop, this.minLength(first) + this.minLength(second));
    return this.join({ ...outer, rest: [chop] });
  }

  /** The node for the chop D or T, without any simplification. */
  extension(kind: 'D' | 'T', added: SpanId, whole: SpanId): SpanId {
    return added === NONE || whole === NONE ? NONE : this.binary(kind, added, whole);
  }

  star(body: SpanId): SpanId {
    if (this.partsOf(body).max === 0 || body === NONE) return this.lengths(0, 0);
    return this.intern(`star${body}`, { kind: 'star', body });
  }

  sum(sum: Sum): SpanId {
    return this.intern(`sum${JSON.stringify(sum)}`, { kind: 'sum', ...sum });
  }

  /** No signal in either operand may look at another position. */
  projection(left: SpanId, right: SpanId): SpanId {
    return this.intern(`projection${left},${right}`, { kind: 'projection', left, right });
  }

  /** No signal in the body may look at another position. */
  exists(input: Signal, body: SpanId): SpanId {
    return this.intern(`exists${input},${body}`, { kind: 'exists', input, body });
  }

  partsOf(span: SpanId): Parts {
    const node = this.node(span);
    if (span === NONE) return { ...NO_PARTS, start: OFF };
    if (node.kind === 'and' && span > 0) return node.parts;
    const { start, end, min, max, rest } = NO_PARTS;
    switch (node.kind) {
      case 'start':
        return { start: Math.sign(span) * node.signal, end, min, max, rest };
      case 'end':
        return { start, end: Math.sign(span) * node.signal, min, max, rest };
      case 'length':
        return span > 0
          ? { start, end, min: node.steps, max, rest }
          : { start, end, min, max: node.steps - 1, rest };
      case 'and':
      case 'C':
      case 'D':
      case 'T':
      case 'iff':
      case 'star':
      case 'sum':
      case 'projection':
      case 'exists':
        return { start, end, min, max, rest: [span] };
    }
  }

  join({ start, end, min, max, rest: others }: Parts): SpanId {
    const rest = distinctOperands(others);
    if (!rest) return NONE;
    const implied = rest.reduce((most, span) => Math.max(most, this.shortest.get(span) ?? 0), 0);
    if (Math.max(min, implied) > max) return NONE;
    const parts = { start, end, min: min > implied ? min : 0, max, rest };
    const operands = distinctOperands([
      this.at('start', start),
      this.at('end', end),
      this.atLeast(parts.min),
      -this.atLeast(max + 1),
      ...rest,
    ]);
    if (!operands) return NONE;
    if (operands.length <= 1) return operands[0] ?? ANY;
    return this.intern(`and${operands.join()}`, { kind: 'and', operands, parts });
  }

  /** Whether the span speaks of the length alone, and allows one range of it. */
  isWindow(span: SpanId): boolean {
    const { start, end, rest } = this.partsOf(span);
    return start === ON && end === ON && rest.length === 0;
  }

  minLength(span: SpanId): number {
    const { min, rest } = this.partsOf(span);
    return rest.reduce((most, other) => Math.max(most, this.shortest.get(other) ?? 0), min);
  }

  private binary(kind: 'iff' | 'C' | 'D' | 'T', left: SpanId, right: SpanId): SpanId {
    return this.intern(`${kind}${left},${right}`, { kind, left, right });
  }

  private intern(key: string, node: SpanNode): SpanId {
    let span = this.byKey.get(key);
    if (!span) this.byKey.set(key, (span = this.nodes.push(node) - 1));
    return span;
  }
}

function isPlainPoint({ max, rest }: Parts): boolean {
  return max === 0 && rest.length === 0;
}
