// Obligations: formulas asserted on intervals whose ends are named points plus constants. Every demand
// made here is true in every model, once each witness is placed where the model has one. So if the
// demands are unsatisfiable, the formula is.

import { claimOf } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import type { EndpointBound } from '../../../logic/endpoints.js';
import type { Endpoint } from '../../../logic/relations.js';
import { conjunctsOf, signalsOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { DifferenceSolver } from '../../../kit/sat/difference-solver.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import { quantifierOf, reads, tieOf } from './quantifiers.js';
import type { ZoneQuantifier } from './quantifiers.js';

export interface OffsetPoint {
  readonly point: number;
  readonly offset: number;
}

export type EndpointTerms = Readonly<Record<Endpoint, OffsetPoint>>;

export interface PlacedFormula {
  readonly formula: Formula;
  readonly x: OffsetPoint;
  readonly y: OffsetPoint;
  /** Implies the formula on [x,y]. */
  readonly literal: Literal;
  /** `arithmetic` needs no more care, nor does an `atom` that is asserted true. */
  readonly kind: 'all' | 'any' | 'some' | 'every' | 'sum' | 'atom' | 'arithmetic';
  readonly quantifier?: ZoneQuantifier;
  /** The operands of `all` and `any`; the parts of the witness of `some`, once it has one. */
  parts: readonly PlacedFormula[];
  /** Where the witness of `some` lies, once it has one. */
  witness?: EndpointTerms;
  /** The places to which `every` has been applied. */
  readonly instances: BoxInstance[];
  /** Consequences that have been drawn from it, by a key. */
  lemmas?: Map<string, Choice>;
}

export interface Choice {
  /** It is in force while its owner holds and the points that it speaks of have a meaning. */
  readonly guard: Literal;
  /** Unless it is met by the places of those points, one of these holds. */
  readonly parts: readonly PlacedFormula[];
}

export interface BoxInstance extends Choice {
  readonly ends: EndpointTerms;
}

export function shifted({ point, offset }: OffsetPoint, steps: number): OffsetPoint {
  return { point, offset: offset + steps };
}

export function keyOf(terms: readonly OffsetPoint[]): string {
  return terms.map(({ point, offset }) => `${point}+${offset}`).join();
}

export class DurationGrounding {
  /** The first and the last point, where the order has them. */
  readonly first: OffsetPoint;
  readonly last: OffsetPoint;
  readonly shortest: number;
  /** The interval on which the requirements are read. */
  readonly goal: { readonly x: OffsetPoint; readonly y: OffsetPoint };
  readonly obligations = new Map<string, PlacedFormula>();
  /** For each signal, named points at which its value differs from that a step before. */
  readonly edges = new Map<Formula, OffsetPoint[]>();
  /** For each point from which a signal crept, how many samples it had when that was last met. */
  readonly creeping = new Map<number, number>();
  /** For each point, the obligation that asked for it. The point means nothing while that is false. */
  private readonly askers: Literal[] = [];
  /** Implies wishes that need not hold in every model. It is TRUE while there are none. */
  preferred = TRUE;
  /** Options that rewrite the past, and have not been discouraged yet. */
  private readonly looksBack = new Set<PlacedFormula>();
  private readonly costs = new Map<Formula, number>();

  constructor(
    readonly problem: Problem,
    readonly solver: DifferenceSolver,
  ) {
    this.first = this.freshTerm();
    this.last = this.freshTerm();
    this.shortest = problem.strict ? 1 : 0;
    const x = problem.initially ? this.first : this.freshTerm();
    const y = problem.initially ? shifted(x, this.shortest) : this.freshTerm();
    this.goal = { x, y };
    for (const condition of this.isInterval(x, y)) solver.demand(TRUE, [condition]);
  }

  freshTerm(asker = TRUE): OffsetPoint {
    this.askers.push(asker);
    return { point: this.solver.point(), offset: 0 };
  }

  /** Says that `to` lies at least `steps` after `from`. */
  apart(from: OffsetPoint, to: OffsetPoint, steps: number): Literal {
    return this.solver.atMost(from.point, to.point, to.offset - from.offset - steps);
  }

  /** Options, one of which holds iff the terms differ. */
  differ(one: OffsetPoint, other: OffsetPoint): Literal[] {
    return [this.apart(one, other, 1), this.apart(other, one, 1)];
  }

  /** Conditions, all of which hold iff [x,y] is an interval of the model. */
  isInterval(x: OffsetPoint, y: OffsetPoint): Literal[] {
    const { order } = this.problem;
    return [
      this.apart(x, y, this.shortest),
      order === 'integers' ? TRUE : this.apart(this.first, x, 0),
      order === 'finite' ? this.apart(y, this.last, 0) : TRUE,
    ];
  }

  obligation(formula: Formula, x: OffsetPoint, y: OffsetPoint): PlacedFormula {
    const node = formula.kind === 'not' ? formula.body : formula;
    const quantifier = quantifierOf(node);
    const isRead = (end: Endpoint): boolean =>
      quantifier ? reads(quantifier, end) : end === 'x' || node.kind !== 'signal';
    const name = (term: OffsetPoint, end: Endpoint): string =>
      isRead(end) ? `${term.point}+${term.offset}` : '';
    const key = `${formula.id} ${name(x, 'x')} ${name(y, 'y')}`;
    let obligation = this.obligations.get(key);
    if (!obligation) {
      const meaning = quantifier
        ? ({ kind: node === formula ? 'some' : 'every', literal: this.solver.variable() } as const)
        : this.define(formula, x, y);
      obligation = { formula, x, y, quantifier, parts: [], instances: [], ...meaning };
      this.obligations.set(key, obligation);
    }
    return obligation;
  }

  /**
   * An option that would move a change of a signal back is first done without, for as long as
   * `preferred` can be assumed. Returns whether the obligation has just become such a one.
   */
  discourage(obligation: PlacedFormula): boolean {
    if (!this.looksBack.delete(obligation)) return false;
    if (this.preferred === TRUE) this.preferred = this.solver.variable();
    this.solver.demand(this.preferred, [-obligation.literal]);
    return true;
  }

  /** Names the points that a diamond or a chop asks for. */
  addWitness(some: PlacedFormula, quantifier: ZoneQuantifier): void {
    const ends = { x: some.x, y: some.y, u: some.x, v: some.y };
    for (const end of ['u', 'v'] as const) {
      const tie = tieOf(quantifier, end);
      ends[end] = tie ? shifted(ends[tie.to], tie.steps) : this.freshTerm(some.literal);
    }
    const placings = quantifier.alternatives.map((bounds) =>
      this.conjunction(this.conditions(quantifier, bounds, ends)),
    );
    some.parts = quantifier.parts.map(({ formula, span }) =>
      this.obligation(formula, ends[span[0]], ends[span[1]]),
    );
    some.witness = ends;
    this.solver.demand(some.literal, placings);
    for (const part of some.parts) this.solver.demand(some.literal, [part.literal]);
  }

  /**
   * Demands one of the parts or of the escapes, if the obligation holds. `terms` are the points that
   * they speak of beside its own. A known key is ignored.
   */
  addLemma(
    owner: PlacedFormula,
    key: string,
    parts: readonly PlacedFormula[],
    escapes: readonly Literal[] = [],
    terms: readonly OffsetPoint[] = [],
  ): void {
    if (owner.lemmas?.has(key)) return;
    const guard = this.whileMeant(owner, terms);
    (owner.lemmas ??= new Map()).set(key, { guard, parts });
    this.solver.demand(guard, [...parts.map((part) => part.literal), ...escapes]);
  }

  /** Otherwise a choice made at a point that nothing needs could stand in the way of its asker. */
  private whileMeant(owner: PlacedFormula, terms: readonly OffsetPoint[]): Literal {
    return this.solver.whenAll([owner.literal, ...terms.map(({ point }) => this.askers[point])]);
  }

  /** Applies a box, or a negated chop, to the points u and v. */
  addInstance(
    every: PlacedFormula,
    quantifier: ZoneQuantifier,
    u: OffsetPoint,
    v: OffsetPoint,
  ): void {
    const ends = { x: every.x, y: every.y, u, v };
    const parts = quantifier.parts.map(({ formula, span }) =>
      this.obligation(this.problem.formulas.not(formula), ends[span[0]], ends[span[1]]),
    );
    const guard = this.whileMeant(every, [u, v]);
    for (const bounds of quantifier.alternatives) {
      const unrelated = this.conditions(quantifier, bounds, ends).map((one) => -one);
      this.solver.demand(guard, [...parts.map((part) => part.literal), ...unrelated]);
    }
    every.instances.push({ ends, guard, parts });
  }

  /** Conditions, all of which hold iff the ends keep the bounds. */
  keeping(bounds: readonly EndpointBound[], ends: EndpointTerms): Literal[] {
    return bounds.map(([left, right, most]) => this.apart(ends[left], ends[right], -most));
  }

  private conditions(
    quantifier: ZoneQuantifier,
    bounds: readonly EndpointBound[],
    ends: EndpointTerms,
  ): Literal[] {
    const ordered = this.keeping(bounds, ends);
    const inside = quantifier.parts.flatMap(({ span }) =>
      this.isInterval(ends[span[0]], ends[span[1]]),
    );
    return [...ordered, ...inside];
  }

  conjunction(literals: readonly Literal[]): Literal {
    if (literals.includes(FALSE)) return FALSE;
    const open = literals.filter((literal) => literal !== TRUE);
    if (open.length <= 1) return open[0] ?? TRUE;
    const gate = this.solver.variable();
    for (const literal of open) this.solver.demand(gate, [literal]);
    return gate;
  }

  private define(
    formula: Formula,
    x: OffsetPoint,
    y: OffsetPoint,
  ): Pick<PlacedFormula, 'kind' | 'literal'> & { parts?: PlacedFormula[] } {
    const claim = claimOf(this.problem.formulas, formula);
    if (claim.kind === 'atom') return this.defineAtom(claim.atom, claim.positive, x, y);
    const { formulas } = this.problem;
    const given = 'parts' in claim ? claim.parts : [];
    // Nested choices are one choice, so that each option takes its place by its own cost.
    const optionsOf = (part: Formula): Formula[] =>
      conjunctsOf(formulas.not(part)).map((conjunct) => formulas.not(conjunct));
    const parts = (claim.kind === 'any' ? given.flatMap(optionsOf) : given)
      .toSorted((one, other) => this.costOf(one) - this.costOf(other))
      .map((part) => this.obligation(part, x, y));
    const literals = parts.map((part) => part.literal);
    if (claim.kind === 'all') return { kind: 'all', parts, literal: this.conjunction(literals) };
    const last = parts.at(-1);
    if (last && parts.length > 2 && rewritesPast(last.formula)) this.looksBack.add(last);
    const literal = this.solver.variable();
    this.solver.demand(literal, literals);
    return { kind: 'any', parts, literal };
  }

  private defineAtom(
    atom: Formula,
    positive: boolean,
    x: OffsetPoint,
    y: OffsetPoint,
  ): Pick<PlacedFormula, 'kind' | 'literal'> {
    const sign = positive ? 1 : -1;
    if (atom.kind === 'point') return { kind: 'arithmetic', literal: -sign * this.apart(x, y, 1) };
    if (atom.kind === 'length') {
      return { kind: 'arithmetic', literal: sign * this.apart(x, y, atom.steps) };
    }
    const literal = positive ? this.solver.variable() : -this.obligation(atom, x, y).literal;
    return { kind: atom.kind === 'amount' ? 'sum' : 'atom', literal };
  }

  /** Roughly how much a formula adds to a model. Cheap options come first, so that chains end. */
  private costOf(formula: Formula): number {
    let cost = this.costs.get(formula);
    if (cost !== undefined) return cost;
    const claim = claimOf(this.problem.formulas, formula);
    if (claim.kind === 'atom' && claim.atom.kind === 'placed') {
      const { body } = claim.atom;
      cost = 1 + this.costOf(claim.positive ? body : this.problem.formulas.not(body));
    } else if (claim.kind === 'atom') {
      const adds = claim.positive && claim.atom.kind !== 'length' && claim.atom.kind !== 'point';
      cost = adds ? 10 : 0;
    } else if ('parts' in claim) {
      const costs = claim.parts.map((part) => this.costOf(part));
      cost = costs.reduce(claim.kind === 'all' ? sum : least, costs.pop() ?? 0);
    } else {
      cost = 1 + this.costOf(claim.body);
    }
    if (rewritesPast(formula)) cost += PAST_COST;
    this.costs.set(formula, (cost = Math.min(cost, 1e9)));
    return cost;
  }
}

/**
 * Whether it says what signals were earlier. To choose that over the conclusion of a
 * rule such as "when it rises" would only move the change back by a step.
 */
export function rewritesPast(formula: Formula): boolean {
  const quantifier = quantifierOf(formula.kind === 'not' ? formula.body : formula);
  const looksBack = ([left, right, most]: EndpointBound): boolean =>
    right === 'x' && (left === 'v' ? most <= 0 : left === 'u' && most < 0);
  const isPast = quantifier?.alternatives.every((bounds) => bounds.some(looksBack));
  return isPast === true && signalsOf(formula).length > 0;
}

const PAST_COST = 1000;
const sum = (first: number, second: number): number => first + second;
const least = (first: number, second: number): number => Math.min(first, second);
