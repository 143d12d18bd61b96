// Neighbourhood formulas as promises of points. A neighbourhood modality depends on one endpoint
// only, so each becomes a promise that a point may make about the proper intervals on one side of
// it. If every point keeps its promises, then a circuit that is true implies its formula; and the
// points of any model keep their promises if each promises exactly what is true.

import { among, BOOLEAN_KINDS } from './features.js';
import type { Formula } from './formula.js';
import { Circuits } from './promise-circuits.js';
import type { Circuit, End } from './promise-circuits.js';
import type { Relation } from './relations.js';
import { conjunctsOf } from './traverse.js';

const NEIGHBOURHOOD_KINDS = [...BOOLEAN_KINDS, 'diamond', 'inevitable'] as const;

export type Direction = 'future' | 'past';
export const DIRECTIONS: readonly Direction[] = ['future', 'past'];

/** The end at which a point lies, on the intervals that go from it in a direction. */
export const NEAR: Readonly<Record<Direction, End>> = { future: 'left', past: 'right' };
export const FAR: Readonly<Record<Direction, End>> = { future: 'right', past: 'left' };

/**
 * Where the body holds: on `some` or `every` interval; on some interval of every path
 * (`inevitable`); on every interval of some `path`. A `local` promise has only its `atPoint`.
 */
export type PromiseKind = 'some' | 'every' | 'inevitable' | 'path' | 'local';

export interface PointPromise {
  readonly kind: PromiseKind;
  readonly direction: Direction;
  readonly body: Circuit;
  /** What holds at the point itself. Its letters are those of the point interval. */
  readonly atPoint: Circuit;
  /** All points make it, or none does. */
  readonly global: boolean;
}

/** If the points promise `guard`, then one of them promises `bit`. */
export interface Wanted {
  readonly guard: number;
  readonly bit: number;
}

/** A formula on a proper interval and on a point interval. */
export interface Reading {
  readonly proper: Circuit;
  readonly point: Circuit;
}

/** The promise that every point makes. It holds the outermost `[G]` requirements. */
export const ALWAYS = 0;

export class Promises {
  readonly circuits = new Circuits();
  /** By bit. */
  readonly list: PointPromise[] = [];
  readonly letters: string[] = [];
  readonly wanted: Wanted[] = [];
  /** Pairs of promises of which exactly one is true at each point. */
  readonly opposites: [number, number][] = [];
  /** The formula without its outermost `[G]` and `<G>` requirements. */
  readonly goal: Reading;

  private readonly readings = new Map<number, Reading>();
  private readonly bitByKey = new Map<string, number>();
  private readonly letterByName = new Map<string, number>();
  private readonly bitByModality = new Map<string, number>();

  constructor(
    formula: Formula,
    readonly strict: boolean,
  ) {
    const { true: body } = this.circuits;
    this.list.push({ kind: 'every', direction: 'future', body, atPoint: body, global: true });
    const everywhere: Reading[] = [];
    const here: Formula[] = [];
    for (const conjunct of conjunctsOf(formula)) {
      const modal = conjunct.kind === 'not' ? conjunct.body : conjunct;
      if (modal.kind !== 'diamond' || modal.relation !== 'G') here.push(conjunct);
      else if (modal !== conjunct) everywhere.push(this.read(modal.body, false));
      else this.wanted.push({ guard: ALWAYS, bit: this.starts(this.read(modal.body, true)) });
    }
    const { proper, point } = this.join('and', everywhere);
    this.list[ALWAYS] = { ...this.list[ALWAYS], body: proper, atPoint: strict ? body : point };
    this.goal = this.conjunction(here, true);
  }

  /** The bit of a promise, which is made unless an equal one exists. */
  add(kind: PromiseKind, direction: Direction, parts: Partial<Reading>, global = false): number {
    const { proper: body = this.circuits.true, point: atPoint = this.circuits.true } = parts;
    const key = [kind, direction, body.id, atPoint.id, global].join();
    let bit = this.bitByKey.get(key);
    if (bit === undefined) {
      bit = this.list.push({ kind, direction, body, atPoint, global }) - 1;
      this.bitByKey.set(key, bit);
    }
    return bit;
  }

  /** The promise that an interval with this reading starts at the point. */
  starts(body: Reading): number {
    return this.neighbor('some', 'future', body);
  }

  /** A promise about the neighbours on one side, the point interval among them if it exists. */
  private neighbor(kind: PromiseKind, direction: Direction, body: Reading, global = false): number {
    const { circuits } = this;
    const { proper, point } = body;
    if (this.strict) return this.add(kind, direction, { proper }, global);
    if (kind === 'every' || kind === 'path') return this.add(kind, direction, body, global);
    if (point === circuits.false) return this.add(kind, direction, { proper });
    if (point === circuits.true || proper === circuits.false) {
      return this.add('local', direction, { point });
    }
    const further = circuits.promise(this.add(kind, direction, { proper }), 'left');
    return this.add('local', direction, { point: circuits.gate('or', [point, further]) });
  }

  private read(formula: Formula, positive: boolean): Reading {
    const key = 2 * formula.id + Number(positive);
    let reading = this.readings.get(key);
    if (!reading) this.readings.set(key, (reading = this.compile(formula, positive)));
    return reading;
  }

  private compile(node: Formula, positive: boolean): Reading {
    const formula = among(node, NEIGHBOURHOOD_KINDS);
    const constant = (value: boolean): Circuit =>
      value ? this.circuits.true : this.circuits.false;
    switch (formula.kind) {
      case 'true':
        return alike(constant(positive));
      case 'point':
        return { proper: constant(!positive), point: constant(positive) };
      case 'letter':
        return alike(this.circuits.letter(this.letterOf(formula.name), positive));
      case 'not':
        return this.read(formula.body, !positive);
      case 'and':
        return this.conjunction(formula.operands, positive);
      case 'iff': {
        const agreeing = (left: boolean): Reading =>
          this.join('or', [
            this.read(formula.left, !left),
            this.read(formula.right, left === positive),
          ]);
        return this.join('and', [agreeing(true), agreeing(false)]);
      }
      case 'diamond':
        return this.diamond(formula.relation, [formula.body], positive);
      case 'inevitable': {
        const body = this.read(formula.body, positive);
        const bit = this.neighbor(positive ? 'inevitable' : 'path', 'future', body);
        return alike(this.circuits.promise(bit, 'right'));
      }
    }
  }

  /** Boxes of one relation that stand side by side become one promise. */
  private conjunction(operands: readonly Formula[], positive: boolean): Reading {
    const parts: Reading[] = [];
    const forbidden = new Map<Relation, Formula[]>();
    for (const operand of operands) {
      if (operand.kind === 'not' && operand.body.kind === 'diamond') {
        const { relation, body } = operand.body;
        if (!forbidden.has(relation)) forbidden.set(relation, []);
        forbidden.get(relation)?.push(body);
      } else {
        parts.push(this.read(operand, positive));
      }
    }
    for (const [relation, bodies] of forbidden) {
      parts.push(this.diamond(relation, bodies, !positive));
    }
    return this.join(positive ? 'and' : 'or', parts);
  }

  /** The diamond of a disjunction, or its negation. */
  private diamond(relation: Relation, disjuncts: readonly Formula[], positive: boolean): Reading {
    const parts = disjuncts.map((disjunct) => this.read(disjunct, positive));
    const body = this.join(positive ? 'or' : 'and', parts);
    const kind = positive ? 'some' : 'every';
    const direction = relation === 'Ai' || relation === 'Li' ? 'past' : 'future';
    const name = disjuncts.map((disjunct) => disjunct.id).join();
    const promised = (bit: number, modality: string): Circuit => {
      this.pairUp(bit, `${modality} ${name}`, positive);
      return this.circuits.promise(bit, FAR[direction]);
    };
    if (relation === 'G') return alike(promised(this.globally(body, positive), 'G'));
    const next = promised(this.neighbor(kind, direction, body), direction);
    if (relation === 'A' || relation === 'Ai') return alike(next);
    // Later is a neighbour of a proper neighbour.
    return alike(promised(this.add(kind, direction, { proper: next }), relation));
  }

  private globally(body: Reading, positive: boolean): number {
    if (!positive) return this.neighbor('every', 'future', body, true);
    const bit = this.starts(body);
    const known = this.wanted.find((wanted) => wanted.bit === bit && wanted.guard !== ALWAYS);
    if (known) return known.guard;
    const guard = this.list.push({ ...this.blank(), global: true }) - 1;
    this.wanted.push({ guard, bit });
    return guard;
  }

  /** A promise that obliges to nothing. */
  blank(): PointPromise {
    const { true: body } = this.circuits;
    return { kind: 'local', direction: 'future', body, atPoint: body, global: false };
  }

  private pairUp(bit: number, modality: string, positive: boolean): void {
    if (this.bitByModality.has(`${positive} ${modality}`)) return;
    this.bitByModality.set(`${positive} ${modality}`, bit);
    const opposite = this.bitByModality.get(`${!positive} ${modality}`);
    if (opposite !== undefined) this.opposites.push([bit, opposite]);
  }

  private join(kind: 'and' | 'or', parts: readonly Reading[]): Reading {
    const gate = (place: keyof Reading): Circuit =>
      this.circuits.gate(
        kind,
        parts.map((part) => part[place]),
      );
    if (this.strict || parts.every((part) => part.proper === part.point)) {
      return alike(gate('proper'));
    }
    return { proper: gate('proper'), point: gate('point') };
  }

  private letterOf(name: string): number {
    let letter = this.letterByName.get(name);
    if (letter === undefined) this.letterByName.set(name, (letter = this.letters.push(name) - 1));
    return letter;
  }
}

function alike(circuit: Circuit): Reading {
  return { proper: circuit, point: circuit };
}
