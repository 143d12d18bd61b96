// The exact truth of a spelt-out formula on a stretch of a path, worked out on demand. The past is
// either every path into a state, or the one history of a point. A trace is the tree semantics of
// a structure with one path, so it needs neither guesses nor fairness.

import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { Derivatives } from './derivatives.js';
import type { Outside, Point } from './derivatives.js';
import { Agenda, Effort } from './effort.js';
import { Futures, sweepFrom } from './futures.js';
import type { Sweep } from './futures.js';
import type { Kripke } from './kripke.js';
import type { Scenery } from './scenery.js';
import { Terms } from './terms.js';
import type { Term } from './terms.js';

export interface World {
  readonly kripke: Kripke;
  readonly scenery: Scenery;
  readonly hasOnePast: boolean;
  /** States from which all intervals of the model can be reached. */
  readonly roots: () => Iterable<number>;
}

type Past = FormulaOf<'chop'>;

const isPast = (formula: Formula): formula is Past =>
  formula.kind === 'chop' && formula.operator === 'D';

export class Evaluator implements Outside {
  private readonly terms = new Terms();
  readonly effort: Effort;
  private readonly derivatives: Derivatives;
  private readonly readings = new Map<Point, Map<Formula, Term[]>>();
  private readonly futures = new Map<Formula, Futures>();
  private readonly firstFutures = new Map<Formula, Futures>();
  private readonly pasts = new Map<Formula, { pairs: Term[]; agenda: Agenda<number> }>();
  private readonly globals = new Map<Formula, Sweep | boolean>();
  /** A stretch that is worth trying first for any `<G>`. */
  hint: readonly Point[] = [];

  constructor(private readonly world: World) {
    const { kripke } = world;
    this.effort = new Effort(() => this.terms.weight + (kripke.kept ?? 0), kripke.weight);
    this.derivatives = new Derivatives(this.terms, world.scenery, this, this.effort);
  }

  pointAfter(previous: Point | undefined, state: number): Point {
    return { state, previous: this.world.hasOnePast ? previous : undefined };
  }

  /** On the stretch of a path from position `from` to `to`. */
  holds(formula: Formula, path: readonly Point[], from: number, to: number): boolean {
    const { derivatives, terms } = this;
    const readings = this.readings.get(path[from]) ?? new Map<Formula, Term[]>();
    const read = readings.get(formula) ?? [derivatives.begin(formula, path[from])];
    this.readings.set(path[from], readings.set(formula, read));
    while (read.length <= to - from) {
      const last = read[read.length - 1];
      if (last === terms.true || last === terms.false) return last === terms.true;
      read.push(derivatives.next(last, path[from + read.length]));
      this.effort.checkpoint(0.3, 0.05);
    }
    return derivatives.now(read[to - from], path[to]);
  }

  /** On some path from the point. */
  holdsFrom(formula: Formula, point: Point): boolean {
    const futures = this.firstFutures.get(formula) ?? this.newFutures(formula);
    this.firstFutures.set(formula, futures);
    return futures.onSomePath(this.derivatives.begin(formula, point), point);
  }

  comesTrue(term: Term, point: Point, formula: Formula): boolean {
    const futures = this.futuresOf(formula);
    if (formula.kind === 'inevitable') return futures.onEveryPath(term, point);
    return futures.onSomePath(term, point);
  }

  holdsSomewhere(formula: FormulaOf<'diamond'>): boolean {
    const { hint } = this;
    const known = this.globals.get(formula);
    if (typeof known === 'boolean') return known;
    const isHinted = hint.length > 0 && this.holds(formula.body, hint, 0, hint.length - 1);
    const sweep = known ?? sweepFrom(this.everyStart(formula.body));
    this.globals.set(formula, sweep);
    const result = isHinted || this.futuresOf(formula).finish(sweep);
    this.globals.set(formula, result);
    return result;
  }

  private *everyStart(body: Formula): Generator<{ term: Term; point: Point }> {
    const term = this.terms.onwards(body);
    for (const state of this.world.roots()) yield { term, point: { state } };
  }

  pairsAt(formula: Past, point: Point): Term {
    if (!this.world.hasOnePast) return this.pairsInto(formula)[this.twinOf(point.state)];
    const unread: Point[] = [];
    for (let back: Point | undefined = point; back; back = back.previous) {
      if (back.memory?.has(formula)) break;
      unread.push(back);
    }
    for (const next of unread.reverse()) {
      const before = next.previous?.memory?.get(formula) ?? this.terms.false;
      const pairs = [this.derivatives.next(before, next), this.newPair(formula, next)];
      (next.memory ??= new Map()).set(formula, this.terms.any(pairs));
      this.effort.add(1);
    }
    return point.memory?.get(formula) as Term;
  }

  /** For every state, the pairs of all paths into it. A least fixed point. */
  private pairsInto(formula: Past): readonly Term[] {
    const { terms, derivatives, world } = this;
    let past = this.pasts.get(formula);
    if (!past) {
      past = { pairs: [], agenda: new Agenda(world.kripke.states()) };
      this.pasts.set(formula, past);
    }
    const { pairs, agenda } = past;
    agenda.drain(this.effort, 0.1, (state) => {
      const here = (pairs[this.twinOf(state)] ??= this.newPair(formula, { state }));
      for (const next of world.kripke.successors(state)) {
        const point = { state: next };
        const before = pairs[this.twinOf(next)] ?? this.newPair(formula, point);
        const after = terms.either(before, derivatives.next(here, point));
        pairs[this.twinOf(next)] = after;
        if (after !== before) agenda.items.push(next);
      }
      return false;
    });
    return pairs;
  }

  private twinOf(state: number): number {
    return this.world.kripke.twinOf?.(state) ?? state;
  }

  private newPair({ left, right }: Past, point: Point): Term {
    const { derivatives, terms } = this;
    return terms.pair(derivatives.begin(left, point), derivatives.begin(right, point));
  }

  private futuresOf(formula: Formula): Futures {
    const futures = this.futures.get(formula) ?? this.newFutures(formula);
    this.futures.set(formula, futures);
    return futures;
  }

  private newFutures(formula: Formula): Futures {
    const { derivatives, effort, world } = this;
    const after = (point: Point): Point[] =>
      world.kripke.successors(point.state).map((state) => this.pointAfter(point, state));
    return new Futures({ derivatives, effort, after, keyOf: this.keysFor(formula) });
  }

  /** Of a history, a formula can see only what its D subformulas remember. */
  private keysFor(formula: Formula): (point: Point) => number {
    const pasts = this.world.hasOnePast ? subformulasOf(formula).filter(isPast) : [];
    if (pasts.length === 0) return (point) => point.state;
    const keys = new Map<string, number>();
    return (point) => {
      const text = [point.state, ...pasts.map((past) => this.pairsAt(past, point).id)].join();
      if (!keys.has(text)) keys.set(text, keys.size);
      return keys.get(text) as number;
    };
  }
}
