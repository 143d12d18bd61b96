// Reads a path one point at a time. The invariant: after `begin` on a point and `next` on each
// later one, `now` says whether the formula holds on that stretch. What lies outside the stretch is
// asked of the `Outside`.

import { trendOf } from '../../../logic/amounts.js';
import { among, HS_KINDS } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import { positionsOf } from '../../../logic/positions.js';
import type { Positions } from '../../../logic/positions.js';
import type { Effort } from './effort.js';
import type { Scene, Scenery } from './scenery.js';
import type { Run, Term, Terms } from './terms.js';

/** A state; in an unwinding, with the one history that led to it. */
export interface Point {
  readonly state: number;
  readonly previous?: Point;
  /** Under a quantifier, the labels that stand in for those of the state. */
  readonly scene?: Scene;
  /** For each D that has been asked about here, the pairs that are under way. */
  memory?: Map<Formula, Term>;
}

export interface Outside {
  /** Whether the term comes true now or later on some path; for an A<A>, on every maximal one. */
  comesTrue(term: Term, point: Point, formula: Formula): boolean;
  /** The disjunction of the pairs of a D that were begun here or earlier. */
  pairsAt(formula: FormulaOf<'chop'>, point: Point): Term;
  holdsSomewhere(formula: FormulaOf<'diamond'>): boolean;
}

const KINDS = [...HS_KINDS, 'signal', 'amount', 'projection', 'exists'] as const;

function remember<Key, Value>(table: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = compute()));
  return value;
}

export class Derivatives {
  private readonly locality = new Map<Formula, boolean>();
  private readonly patterns = new Map<Formula, Positions>();
  /** For each scene, the results that depend on nothing else. */
  private readonly results: Map<Formula | Term, Term>[] = [];
  private readonly resultsAhead = new Map<Term, Map<number, Term>>();
  private readonly truths = new Map<Term, boolean>();

  constructor(
    readonly terms: Terms,
    private readonly scenery: Scenery,
    private readonly outside: Outside,
    private readonly effort: Effort,
  ) {}

  begin(formula: Formula, point: Point): Term {
    if (!this.isLocal(formula)) return this.first(formula, point);
    return remember(this.resultsAt(point), formula, () => this.first(formula, point));
  }

  next(term: Term, point: Point): Term {
    if (term.isLocal) {
      return remember(this.resultsAt(point), term, () => this.derivative(term, point));
    }
    if (term.kind !== 'ahead' || point.previous) return this.derivative(term, point);
    // Nested searches all read the inner terms again. Without a history, a point is its state.
    const byState = remember(this.resultsAhead, term, () => new Map<number, Term>());
    return remember(byState, point.state, () => {
      this.terms.weight += 0.2;
      return this.derivative(term, point);
    });
  }

  now(term: Term, point: Point): boolean {
    if (!term.isLocal) return this.truth(term, point);
    return remember(this.truths, term, () => this.truth(term, point));
  }

  /** `first` holds up to this point or a later one, and `sequel` from there. */
  private cut(first: Term, sequel: Formula, point: Point): Term {
    const { terms } = this;
    const later = terms.then(first, sequel, this.isLocal(sequel));
    return this.now(first, point) ? terms.any([later, this.begin(sequel, point)]) : later;
  }

  private resultsAt(point: Point): Map<Formula | Term, Term> {
    return (this.results[this.sceneAt(point).id] ??= new Map());
  }

  private sceneAt(point: Point): Scene {
    return point.scene ?? this.scenery.at(point.state);
  }

  private isLocal(formula: Formula): boolean {
    return remember(this.locality, formula, () => {
      if (formula.kind === 'diamond' || formula.kind === 'inevitable') return false;
      if (formula.kind === 'chop' && formula.operator !== 'C') return false;
      return operandsOf(formula).every((operand) => this.isLocal(operand));
    });
  }

  private first(node: Formula, point: Point): Term {
    const formula = among(node, KINDS);
    const { terms } = this;
    this.effort.add(0.5);
    switch (formula.kind) {
      case 'true':
        return terms.true;
      case 'point':
      case 'same':
        return terms.point;
      case 'length':
        return terms.steps(formula.steps);
      case 'letter':
        return this.derivative(terms.letter(formula.name), point);
      case 'pattern':
        return this.matching(formula, this.positions(formula).first, point);
      case 'not':
        return terms.not(this.begin(formula.body, point));
      case 'and':
        return this.conjunction(formula.operands, (operand) => this.begin(operand, point));
      case 'iff':
        return terms.iff(this.begin(formula.left, point), this.begin(formula.right, point));
      case 'star': {
        const piece = this.begin(formula.body, point);
        return terms.any([terms.point, terms.then(piece, formula, this.isLocal(formula))]);
      }
      case 'inevitable':
        return terms.ahead(terms.true, formula);
      case 'diamond':
        return terms.constant(this.outside.holdsSomewhere(formula));
      case 'chop':
        return this.chop(formula, point);
      case 'signal':
        return terms.constant(this.sceneAt(point).labels.has(formula.name));
      case 'amount':
        return this.sum(formula, 0, [], point);
      case 'projection':
        return this.atCut(formula, this.begin(formula.right, point), point);
      case 'exists':
        return this.eitherValue(formula.name, point, (seen) => this.begin(formula.body, seen));
    }
  }

  /** Begins the counted formulas at this point, and adds up the runs that are true there. */
  private sum(formula: FormulaOf<'amount'>, before: number, going: Run[], point: Point): Term {
    const { terms } = this;
    const oneStep = terms.all([terms.steps(1), terms.not(terms.steps(2))]);
    const begun = formula.terms.map(({ factor, measure, of }): Run => {
      const term = this.begin(of, point);
      return { term: measure === 'dur' ? terms.all([term, oneStep]) : term, weight: factor };
    });
    const weights = new Map<Term, number>();
    let total = before;
    for (const { term, weight } of [...going, ...begun]) {
      if (term === terms.false) continue;
      if (this.now(term, point)) total += weight;
      weights.set(term, (weights.get(term) ?? 0) + weight);
    }
    this.effort.add(0.3 * weights.size);
    const trend = trendOf(formula);
    if (trend === 'rising' && total >= formula.atLeast) return terms.true;
    if (trend === 'falling' && total < formula.atLeast) return terms.false;
    // Where the sum moves one way, a weight that settles it at once need not grow any further.
    const enough = formula.terms.reduce((sum, { factor }) => sum + Math.abs(factor), 1);
    const most = trend === 'mixed' ? Infinity : Math.abs(formula.atLeast) + 2 * enough;
    const runs = [...weights].map(([term, weight]) => ({
      term,
      weight: Math.max(-most, Math.min(weight, most)),
    }));
    return terms.sum(formula, total, runs, this.isLocal(formula));
  }

  /** The interval ends at this cut, or another piece begins. `outer` has read the point. */
  private atCut(formula: FormulaOf<'projection'>, outer: Term, point: Point): Term {
    const { terms } = this;
    const ends = this.now(outer, point) ? terms.point : terms.false;
    return terms.any([ends, terms.cuts(this.begin(formula.left, point), outer, formula)]);
  }

  private eitherValue(name: string, point: Point, read: (seen: Point) => Term): Term {
    const cases = [false, true].map((value) =>
      read({ state: point.state, scene: this.scenery.altered(this.sceneAt(point), name, value) }),
    );
    return this.terms.exists(name, this.terms.any(cases));
  }

  private chop(formula: FormulaOf<'chop'>, point: Point): Term {
    const { terms } = this;
    const { operator, left, right } = formula;
    if (operator === 'C') return this.cut(this.begin(left, point), right, point);
    if (operator === 'T') return terms.ahead(this.begin(right, point), formula);
    const pairs = terms.alternatives(this.outside.pairsAt(formula, point));
    return terms.any(
      pairs.flatMap((pair) =>
        pair.kind === 'pair' && this.now(pair.lead, point) ? pair.whole : [],
      ),
    );
  }

  private derivative(term: Term, point: Point): Term {
    const { terms } = this;
    this.effort.add(0.5);
    switch (term.kind) {
      case 'true':
      case 'onwards':
        return term;
      case 'letter': {
        const { labels, lasting } = this.sceneAt(point);
        if (lasting.has(term.name)) return terms.true;
        return labels.has(term.name) ? term : terms.false;
      }
      case 'steps':
        return terms.steps(term.count - 1);
      case 'position':
        return this.matching(term.pattern, this.positions(term.pattern).follow[term.index], point);
      case 'not':
        return terms.not(this.next(term.body, point));
      case 'all':
        return this.conjunction(term.parts, (part) => this.next(part, point));
      case 'iff':
        return terms.iff(this.next(term.left, point), this.next(term.right, point));
      case 'then':
        return this.cut(this.next(term.first, point), term.sequel, point);
      case 'ahead':
        return terms.ahead(this.next(term.whole, point), term.formula);
      case 'pair':
        return terms.pair(this.next(term.lead, point), this.next(term.whole, point));
      case 'sum': {
        const runs = term.runs.map((run) => ({ ...run, term: this.next(run.term, point) }));
        return this.sum(term.formula, term.total, runs, point);
      }
      case 'cuts': {
        const { outer, formula } = term;
        const piece = this.next(term.piece, point);
        const later = terms.cuts(piece, outer, formula);
        if (!this.now(piece, point)) return later;
        return terms.any([later, this.atCut(formula, this.next(outer, point), point)]);
      }
      case 'exists': {
        // One choice at a time, so that the alternatives stay a flat set.
        const choices = terms.alternatives(term.body);
        const read = (seen: Point): Term => terms.any(choices.map((one) => this.next(one, seen)));
        return this.eitherValue(term.name, point, read);
      }
    }
  }

  private truth(term: Term, point: Point): boolean {
    switch (term.kind) {
      case 'true':
      case 'letter':
        return true;
      case 'position':
        return this.positions(term.pattern).last.includes(term.index);
      case 'not':
        return !this.now(term.body, point);
      case 'all':
        // What labels alone can settle comes first, as it may save a search.
        return [true, false].every((isLocal) =>
          term.parts.every((part) => part.isLocal !== isLocal || this.now(part, point)),
        );
      case 'iff':
        return this.now(term.left, point) === this.now(term.right, point);
      case 'ahead': {
        const rest = this.begin(operandsOf(term.formula)[0], point);
        return this.outside.comesTrue(this.terms.all([rest, term.whole]), point, term.formula);
      }
      case 'sum':
        return term.total >= term.formula.atLeast;
      case 'exists':
        return this.now(term.body, point);
      case 'cuts':
      case 'steps':
      case 'then':
      case 'onwards':
      case 'pair':
        return false;
    }
  }

  /** Reads no further than the first part that is false for good. */
  private conjunction<Part>(parts: readonly Part[], read: (part: Part) => Term): Term {
    const results: Term[] = [];
    this.effort.add(0.2 * parts.length);
    for (const part of parts) {
      results.push(read(part));
      if (results.at(-1) === this.terms.false) break;
    }
    return this.terms.all(results);
  }

  private positions(pattern: FormulaOf<'pattern'>): Positions {
    return remember(this.patterns, pattern, () => positionsOf(pattern.regex));
  }

  private matching(pattern: FormulaOf<'pattern'>, indices: Iterable<number>, point: Point): Term {
    const { tests } = this.positions(pattern);
    const passed = [...indices].filter((index) => this.now(this.begin(tests[index], point), point));
    return this.terms.any(passed.map((index) => this.terms.position(pattern, index)));
  }
}
