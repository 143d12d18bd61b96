// Evaluates circuits under one label for many types at once: bit i of a result belongs to the
// i-th type of a table. This spares most calls to the SAT solver.

import { bitsOf, hasBit, maskOf } from '../../../logic/promise-circuits.js';
import type { Circuit, End, Label, PointType, Rule } from '../../../logic/promise-circuits.js';
import type { Meter } from '../../../contract/work.js';
import { COST_OF_A_GATE } from './tuning.js';

/** A set of positions in a table of types. */
export type Lanes = bigint;
const ALL_LANES: Lanes = -1n;

/** The types that make all the promises of `ones` and none of `zeros`. */
export interface Cube {
  readonly ones: PointType;
  readonly zeros: PointType;
}

export function inCube(type: PointType, { ones, zeros }: Cube): boolean {
  return (type & ones) === ones && (type & zeros) === 0n;
}

/** The types that agree with this one on the given promises. */
export function cubeOf(type: PointType, bits: PointType): Cube {
  return { ones: type & bits, zeros: ~type & bits };
}

export function firstLane(lanes: Lanes): number {
  return (lanes & -lanes).toString(2).length - 1;
}

export class TypeTable {
  readonly types: PointType[] = [];
  all: Lanes = 0n;
  private readonly columns: Lanes[] = [];

  /** Returns the lane of the new entry. */
  add(type: PointType): number {
    const lane = maskOf(this.types.length);
    for (const bit of bitsOf(type)) this.columns[bit] = this.promising(bit) | lane;
    this.all |= lane;
    return this.types.push(type) - 1;
  }

  promising(bit: number): Lanes {
    return this.columns[bit] ?? 0n;
  }

  within({ ones, zeros }: Cube): Lanes {
    let lanes = this.all;
    for (const bit of bitsOf(ones)) lanes &= this.promising(bit);
    for (const bit of bitsOf(zeros)) lanes &= ~this.promising(bit);
    return lanes;
  }
}

/** One type for all lanes, or the lanes that make each promise. */
export type Endpoint = PointType | ((bit: number) => Lanes);

export class Evaluation {
  private readonly known = new Map<Circuit, Lanes>();

  constructor(
    private readonly meter: Meter,
    private readonly label: Label,
    private readonly ends: Readonly<Record<End, Endpoint>>,
  ) {}

  /** The lanes in which the interval has the body and obeys the rules. */
  obeying(rules: readonly Rule[], body?: Circuit): Lanes {
    let lanes = body ? this.of(body) : ALL_LANES;
    for (const rule of rules) {
      if (lanes === 0n) break;
      const bound = this.promising(rule.end, rule.bit);
      if ((bound & lanes) !== 0n) lanes &= ~bound | this.of(rule.body);
    }
    this.meter.spend(1 + COST_OF_A_GATE * rules.length);
    return lanes;
  }

  of(circuit: Circuit): Lanes {
    if (circuit.kind === 'promise') return this.promising(circuit.end, circuit.bit);
    if (circuit.kind === 'letter') {
      return this.label.has(circuit.letter) === circuit.positive ? ALL_LANES : 0n;
    }
    let lanes = this.known.get(circuit);
    if (lanes !== undefined) return lanes;
    const isAnd = circuit.kind === 'and';
    const settled = isAnd ? 0n : ALL_LANES;
    lanes = ~settled;
    for (const input of circuit.inputs) {
      lanes = isAnd ? lanes & this.of(input) : lanes | this.of(input);
      if (lanes === settled) break;
    }
    this.known.set(circuit, lanes);
    this.meter.spend(COST_OF_A_GATE * circuit.inputs.length);
    return lanes;
  }

  private promising(end: End, bit: number): Lanes {
    const endpoint = this.ends[end];
    if (typeof endpoint !== 'bigint') return endpoint(bit);
    return hasBit(endpoint, bit) ? ALL_LANES : 0n;
  }
}
