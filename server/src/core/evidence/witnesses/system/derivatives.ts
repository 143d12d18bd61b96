// Reads a path one point at a time. The invariant: after `begin` on a point and `next` on each
// later one, `now` says whether the formula holds on that stretch. What lies outside the stretch is
// asked of the `Outside`.

import { among, HS_KINDS } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import { positionsOf } from '../../../logic/positions.js';
import type { Positions } from '../../../logic/positions.js';
import type { Effort } from './effort.js';
import type { Scenery } from './scenery.js';
import type { Term, Terms } from './terms.js';

/** A state; in an unwinding, with the one history that led to it. */
export interface Point {
  readonly state: number;
  readonly previous?: Point;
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
    return (this.results[this.scenery.at(point.state).id] ??= new Map());
  }

  private isLocal(formula: Formula): boolean {
    return remember(this.locality, formula, () => {
      if (formula.kind === 'diamond' || formula.kind === 'inevitable') return false;
      if (formula.kind === 'chop' && formula.operator !== 'C') return false;
      return operandsOf(formula).every((operand) => this.isLocal(operand));
    });
  }

  private first(node: Formula, point: Point): Term {
    const formula = among(node, HS_KINDS);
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
    }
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
        const { labels, lasting } = this.scenery.at(point.state);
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
