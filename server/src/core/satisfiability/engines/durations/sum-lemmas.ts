// What follows from a bound on a sum that the candidate breaks. Sums of lengths are beyond difference
// constraints, so the lemmas speak of the lengths at hand. Each is true in every model.

import type { Meter, Search } from '../../../contract/work.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Literal } from '../../../kit/sat/solver.js';
import { TooLarge } from '../../../kit/too-large.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import type { Measure, Term } from '../../../logic/terms.js';
import { conjunctsOf, NEGATIVE, polaritiesOf } from '../../../logic/traverse.js';
import { atMost, COUNTED, simplerSum, someCounted } from '../../../logic/trivial-sums.js';
import type { PlacedCandidate } from './candidate.js';
import { keyOf, shifted } from './grounding.js';
import type { DurationGrounding, OffsetPoint, PlacedFormula } from './grounding.js';
import { Naming, vocabularyOf } from './naming.js';
import type { Inspection } from './refine.js';
import { amountOn, countedOn } from './sums.js';
import type { Counted } from './sums.js';
import { atomOf } from './truth.js';
import { MOST_WITNESSES } from './tuning.js';

type Sum = FormulaOf<'amount'>;

interface Span {
  readonly x: OffsetPoint;
  readonly y: OffsetPoint;
}

/** With more terms, only the first are tried as the one that makes up for the others. */
const MOST_SLACK_TAKERS = 3;
const MOST_QUOTAS = 2;

/** The least amount that a sum of one term asks for. */
function leastOf({ terms, atLeast }: Sum): number {
  return Math.ceil(atLeast / terms[0].factor);
}

/** The obligations that ask for some least amount of a term of the sum. */
export function lowerBoundsIn({ relied }: PlacedCandidate, sum: Formula): PlacedFormula[] {
  const terms = sum.kind === 'amount' ? sum.terms : [];
  return [...relied].filter(
    ({ formula }) =>
      formula.kind === 'amount' &&
      formula.terms.length === 1 &&
      terms.some(
        ({ measure, of }) => measure === formula.terms[0].measure && of === formula.terms[0].of,
      ),
  );
}

/** Rules in the formula of the form "in any `window` steps at most so many have S". */
function quotasOn(
  root: Formula,
  of: Formula,
): { readonly window: number; readonly most: number }[] {
  const breaches = [...polaritiesOf(root)].flatMap(([part, polarity]) =>
    polarity === NEGATIVE &&
    part.kind === 'and' &&
    part.operands.some(({ kind }) => kind === 'amount')
      ? [part]
      : [],
  );
  const quotas = breaches.flatMap((breach) => {
    const conjuncts = conjunctsOf(breach);
    const windows = conjuncts.flatMap((one) =>
      one.kind === 'not' && one.body.kind === 'length' ? [one.body.steps - 1] : [],
    );
    const sums = conjuncts.filter(
      (one): one is Sum =>
        one.kind === 'amount' &&
        one.terms.length === 1 &&
        one.terms[0].measure === 'dur' &&
        one.terms[0].of === of,
    );
    return windows.flatMap((window) => sums.map((sum) => ({ window, most: leastOf(sum) - 1 })));
  });
  return quotas
    .sort((one, other) => one.most / one.window - other.most / other.window)
    .slice(0, MOST_QUOTAS);
}

export class SumLemmas {
  constructor(
    private readonly grounding: DurationGrounding,
    private readonly inspection: Inspection,
    private readonly meter: Meter,
  ) {}

  *mend(owner: PlacedFormula): Search<void> {
    const { candidate, truth } = this.inspection;
    const sum = atomOf(owner.formula) as Sum;
    const [{ measure, of }] = sum.terms;
    const isLower = sum === owner.formula;
    if (sum.terms.length === 1 && isLower) {
      if (owner.lemmas) return;
      if (measure === 'dur') return this.reachSteps(owner, of, leastOf(sum));
      return this.reachCount(owner, measure, of, leastOf(sum));
    }
    const counted = yield* truth.countedBy(sum);
    if (sum.terms.length > 1) return this.balance(owner, sum, counted);
    if (this.exceededByBounds(owner, sum)) return;
    const naming = new Naming(this.grounding, candidate, owner, vocabularyOf(sum));
    const spans = countedOn(counted[0], candidate.intervalOf(owner));
    if (measure === 'dur') this.fewerSteps(owner, sum, spans, naming);
    else this.fewerIntervals(owner, sum, spans.slice(0, leastOf(sum)), naming);
    if (this.meter.spend(Math.min(spans.length, leastOf(sum)) * (15 + naming.size / 10))) yield;
  }

  /** The amount of one term is at least so much. */
  private atLeast({ measure, of }: Omit<Term<Formula>, 'factor'>, least: number): Formula {
    const { formulas } = this.grounding.problem;
    return simplerSum(formulas, formulas.amount([{ factor: 1, measure, of }], least));
  }

  /** Some term has to move in the direction that helps, and one has to move far if no other does. */
  private balance(owner: PlacedFormula, sum: Sum, counted: readonly Counted[]): void {
    const { formulas } = this.grounding.problem;
    const place = this.inspection.candidate.intervalOf(owner);
    const amounts = counted.map((term) => amountOn(term, place));
    const total = counted.reduce((all, { factor }, index) => all + factor * amounts[index], 0);
    const sign = sum === owner.formula ? 1 : -1;
    const slack = sign > 0 ? sum.atLeast - 1 - total : total - sum.atLeast;
    for (const taker of sum.terms.slice(0, MOST_SLACK_TAKERS)) {
      const options = sum.terms.map((term, index) => {
        const move = 1 + (term === taker ? Math.floor(slack / Math.abs(term.factor)) : 0);
        return sign * term.factor > 0
          ? this.atLeast(term, amounts[index] + move)
          : formulas.not(this.atLeast(term, amounts[index] - move + 1));
      });
      const any = formulas.or(options);
      const part = this.grounding.obligation(any, owner.x, owner.y);
      this.grounding.addLemma(owner, String(any.id), [part]);
    }
  }

  /** The steps come in one run, or in several, and then some cut has half of them on each side. */
  private reachSteps(owner: PlacedFormula, of: Formula, least: number): void {
    const { grounding } = this;
    const { formulas } = grounding.problem;
    const here = (formula: Formula): PlacedFormula =>
      grounding.obligation(formula, owner.x, owner.y);
    const unbroken = formulas.not(someCounted(formulas, 'dur', formulas.not(of)));
    const run = formulas.and([formulas.length('=', least), unbroken]);
    const [first, second] = [Math.ceil, Math.floor].map((round) =>
      this.atLeast({ measure: 'dur', of }, round(least / 2)),
    );
    const none = formulas.not(someCounted(formulas, 'dur', of));
    const steps = (count: number): Formula => this.atLeast({ measure: 'dur', of }, count);
    const ways = [here(formulas.placed('G', COUNTED.dur, run))];
    // Under a quota, a model uses it up in one window after another, and no model can do better.
    for (const { window, most } of quotasOn(grounding.problem.formula, of)) {
      if (most >= least || most >= window) continue;
      const inWindow = (body: Formula, rest: Formula): Formula =>
        formulas.chop('C', formulas.and([formulas.length('=', window), body]), rest);
      const atOnce = formulas.and([formulas.length('=', most), unbroken]);
      const greedy = here(inWindow(formulas.chop('C', atOnce, none), steps(least - most)));
      ways.splice(-1, 0, greedy);
      const cut = shifted(owner.x, window);
      const isLonger = here(formulas.length('>', window));
      const after = grounding.obligation(steps(least - most), cut, owner.y);
      const within = grounding.obligation(steps(most + 1), owner.x, cut);
      grounding.addLemma(
        owner,
        `quota ${window} ${most}`,
        [greedy, after, within],
        [-isLonger.literal],
      );
    }
    grounding.addLemma(owner, 'room', [here(formulas.length('>=', least))]);
    // Several runs have a change between them, and rules are often about changes.
    const stepAt = (offset: number, body: Formula): Formula =>
      formulas.placed(
        'G',
        [
          atMost('u', 'x', offset),
          atMost('x', 'u', -offset),
          atMost('v', 'u', 1),
          atMost('u', 'v', -1),
        ],
        body,
      );
    const pause = formulas.and([stepAt(-1, of), stepAt(0, formulas.not(of)), formulas.not(none)]);
    const several = formulas.and([
      formulas.placed('G', [atMost('x', 'u', -1), atMost('v', 'y')], pause),
      formulas.chop('C', first, second),
    ]);
    grounding.addLemma(owner, 'ways', [...ways, here(several)]);
  }

  /** Names the intervals, ordered by start and then by end. */
  private reachCount(owner: PlacedFormula, measure: Measure, of: Formula, least: number): void {
    const { grounding } = this;
    if (least > MOST_WITNESSES) throw new TooLarge('a count asks for too many intervals');
    const demand = (...options: Literal[]): void => grounding.solver.demand(owner.literal, options);
    let previous: Span | undefined;
    for (let index = 0; index < least; index++) {
      const span = { x: grounding.freshTerm(owner.literal), y: grounding.freshTerm(owner.literal) };
      for (const condition of this.counts(owner, measure, span)) demand(condition);
      if (previous) {
        demand(grounding.apart(previous.x, span.x, 0));
        demand(grounding.apart(previous.x, span.x, 1), grounding.apart(previous.y, span.y, 1));
      }
      grounding.addLemma(owner, String(index), [grounding.obligation(of, span.x, span.y)]);
      previous = span;
    }
  }

  /** Conditions, all of which hold iff the span is an interval that the measure looks at. */
  private counts(owner: Span, measure: Measure, span: Span): Literal[] {
    const { grounding } = this;
    const [outer, inner] = measure === 'cover' ? [span, owner] : [owner, span];
    return [
      grounding.apart(outer.x, inner.x, 0),
      grounding.apart(inner.y, outer.y, 0),
      ...grounding.isInterval(span.x, span.y),
    ];
  }

  /** Lower bounds on stretches of the interval that share nothing must not add up to too much. */
  private exceededByBounds(owner: PlacedFormula, sum: Sum): boolean {
    const { grounding } = this;
    const { candidate } = this.inspection;
    const [{ measure }] = sum.terms;
    if (measure === 'cover') return false;
    const [x, y] = candidate.intervalOf(owner);
    // A point can lie in two stretches that touch.
    const gap = measure === 'count' ? 1 - grounding.shortest : 0;
    const chosen: { readonly bound: PlacedFormula; readonly place: Interval }[] = [];
    let missing = leastOf(sum);
    const least = ({ formula }: PlacedFormula): number => leastOf(formula as Sum);
    for (const bound of lowerBoundsIn(candidate, sum).sort((a, b) => least(b) - least(a))) {
      const [u, v] = candidate.intervalOf(bound);
      const isApart = chosen.every(({ place }) => place[1] + gap <= u || v + gap <= place[0]);
      if (missing <= 0 || u < x || y < v || !isApart) continue;
      chosen.push({ bound, place: [u, v] });
      missing -= least(bound);
    }
    if (missing > 0) return false;
    const bounds = chosen.sort((a, b) => a.place[0] - b.place[0]).map(({ bound }) => bound);
    const conditions = bounds.flatMap((bound, index) => [
      bound.literal,
      ...this.counts(owner, measure, bound),
      ...(index > 0 ? [grounding.apart(bounds[index - 1].y, bound.x, gap)] : []),
    ]);
    grounding.addLemma(
      owner,
      conditions.join(),
      [],
      conditions.map((condition) => -condition),
    );
    return true;
  }

  /** Runs that are one step too long together cannot all be unbroken, apart and inside. */
  private fewerSteps(owner: PlacedFormula, sum: Sum, runs: Interval[], naming: Naming): void {
    const { grounding } = this;
    const { formulas } = grounding.problem;
    const chosen: Interval[] = [];
    let missing = leastOf(sum);
    for (const [u, v] of runs.sort((one, two) => two[1] - two[0] - (one[1] - one[0]))) {
      if (missing > 0) chosen.push([u, Math.min(v, u + missing)]);
      missing -= v - u;
    }
    const spans = chosen
      .sort((one, other) => one[0] - other[0])
      .map(([u, v]) => {
        const x = naming.nameOf(u).term;
        return { x, y: shifted(x, v - u), steps: v - u };
      });
    const broken = someCounted(formulas, 'dur', formulas.not(sum.terms[0].of));
    // A break in the first half comes first, or it would move forward by one step in each round.
    const early = spans.length > 1 ? spans.filter(({ steps }) => steps > 3) : [];
    const parts = [
      ...early.map(({ x, steps }) =>
        grounding.obligation(broken, x, shifted(x, Math.ceil(steps / 2))),
      ),
      ...spans.map(({ x, y }) => grounding.obligation(broken, x, y)),
    ];
    const conditions = spans.flatMap((span, index) => [
      ...this.counts(owner, 'dur', span),
      ...(index > 0 ? [grounding.apart(spans[index - 1].y, span.x, 0)] : []),
    ]);
    this.exclude(owner, spans, parts, conditions);
  }

  /** One interval too many cannot all have the formula, differ, and count. */
  private fewerIntervals(owner: PlacedFormula, sum: Sum, cells: Interval[], naming: Naming): void {
    const { grounding } = this;
    const [{ measure, of }] = sum.terms;
    const spans = cells.map((cell) => naming.termsFor(cell)).map(([x, y]) => ({ x, y }));
    const absent = grounding.problem.formulas.not(of);
    const conditions = spans.flatMap((span, index) => {
      const own = this.counts(owner, measure, span);
      if (index === 0) return own;
      const { x, y } = spans[index - 1];
      if (cells[index - 1][0] < cells[index][0]) return [...own, grounding.apart(x, span.x, 1)];
      return [...own, grounding.apart(x, span.x, 0), grounding.apart(y, span.y, 1)];
    });
    const parts = spans.map(({ x, y }) => grounding.obligation(absent, x, y));
    this.exclude(owner, spans, parts, conditions);
  }

  private exclude(
    owner: PlacedFormula,
    spans: readonly Span[],
    parts: readonly PlacedFormula[],
    conditions: readonly Literal[],
  ): void {
    const terms = spans.flatMap(({ x, y }) => [x, y]);
    const escapes = conditions.map((condition) => -condition);
    this.grounding.addLemma(owner, `${keyOf(terms)} ${escapes.join()}`, parts, escapes, terms);
  }
}
