// The places at which a case breaks a rule, as an auditor counts them. A rule about occurrences is
// broken once for each. One about all intervals is broken on millions at once, and gives one breach
// for each episode.

import type { Interval } from '../../evidence/witnesses/confirmation.js';
import type { SparseEvaluator } from '../../evidence/witnesses/sparse/evaluate.js';
import { extreme, firstInterval } from '../../evidence/witnesses/sparse/search.js';
import { Conjunction } from '../../evidence/witnesses/sparse/truth.js';
import type { Truth } from '../../evidence/witnesses/sparse/truth.js';
import { isCell, meet, slice, zoneOf } from '../../evidence/witnesses/sparse/zone.js';
import type { Zone } from '../../evidence/witnesses/sparse/zone.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf, subformulasOf } from '../../logic/traverse.js';

/** For finding the worst interval of an episode, and for listing all episodes. */
const PATIENCE = { worst: 100_000, listing: 2_000_000 };

export class Offences {
  private readonly truth: Truth;
  private readonly isOfOccurrences: boolean;
  private readonly hasSums: boolean;

  /** `formula` holds where the rule is broken. */
  constructor(
    private readonly evaluator: SparseEvaluator,
    private readonly formula: Formula,
    lettersOccur: boolean,
  ) {
    this.truth = evaluator.truthOf(formula);
    this.isOfOccurrences =
      lettersOccur && conjunctsOf(formula).some(({ kind }) => kind === 'letter');
    this.hasSums = subformulasOf(formula).some(({ kind }) => kind === 'amount');
  }

  /** In the order of time, among the intervals `all`. */
  *in(all: Zone): Generator<Interval> {
    const { truth, evaluator } = this;
    let zones: Zone[] | undefined;
    if (this.isOfOccurrences) zones = truth.list(all);
    else {
      // A sum may cut a zone into a staircase of as many steps as there are milliseconds.
      zones = evaluator.effort.attempt(PATIENCE.listing, () => {
        const found: Zone[] = [];
        const isStopped = truth.scan(
          all,
          (zone) => found.push(zone) > 0 && this.hasSums && !isCell(zone),
        );
        return isStopped ? undefined : found;
      });
    }
    if (!zones || (this.hasSums && !this.isOfOccurrences)) return yield* this.windows(all);
    zones.sort((one, other) => one.x0 - other.x0 || one.y0 - other.y0);
    let covered = -2;
    for (const zone of zones) {
      const isNew = zone.x0 > covered + 1 || (isCell(zone) && zone.x0 > covered);
      if (isNew) yield [zone.x0, zone.y0];
      if (!isCell(zone)) covered = Math.max(covered, zone.x1);
    }
  }

  /** Intervals that do not overlap, each the worst around the earliest breach that is left. */
  private *windows(all: Zone): Generator<Interval> {
    for (let rest: Zone | undefined = all; rest;) {
      const ending: Zone | undefined = extreme(this.truth, rest, 'y');
      const shortest = ending && extreme(this.truth, ending, 'x', -1);
      if (!shortest) return;
      const around = meet(
        rest,
        zoneOf(0, shortest.x0, shortest.y0, Infinity, 0, Infinity) as Zone,
      ) as Zone;
      const first: Interval = [shortest.x0, shortest.y0];
      const worst: Interval =
        this.evaluator.effort.attempt(PATIENCE.worst, () => this.worst(around, first)) ?? first;
      yield worst;
      // Points that follow each other, as under a signal, are one episode.
      const next = worst[1] - worst[0] > 1 ? worst[1] : this.endOfEpisode(rest, worst);
      rest = slice(rest, 'x', next, Infinity);
    }
  }

  private endOfEpisode(rest: Zone, [x, y]: Interval): number {
    const line = zoneOf(x, rest.x1, y, rest.y1, y - x, y - x) as Zone;
    const kept = this.evaluator.truthOf(this.formula, false);
    return extreme(kept, line, 'x')?.x0 ?? Infinity;
  }

  /** The shortest interval on which a sum of the rule is furthest from its bound. */
  private worst(around: Zone, first: Interval): Interval {
    const { evaluator } = this;
    const conjuncts = conjunctsOf(this.formula);
    const atomOf = (part: Formula): Formula => (part.kind === 'not' ? part.body : part);
    const bounded = conjuncts.findLast((part) => atomOf(part).kind === 'amount');
    const atom = bounded && atomOf(bounded);
    if (atom?.kind !== 'amount') return first;
    const sum = evaluator.amountOf(atom, atom === bounded);
    const others = conjuncts
      .filter((part) => part !== bounded)
      .map((part) => evaluator.truthOf(part));
    const reaching = (value: number): Truth =>
      new Conjunction(evaluator, [...others, sum.reaching(value)]);
    let [reached, step] = [sum.sumOn(...first), 1];
    for (; reaching(reached + step).some(around); step *= 2) reached += step;
    for (; step >= 1; step /= 2) if (reaching(reached + step).some(around)) reached += step;
    const worst = reaching(reached);
    return firstInterval(worst, extreme(worst, around, 'd') as Zone) as Interval;
  }
}
