// Model search on a frame: finitely many kinds of interval, each of which may stand for infinitely
// many. A literal claims that a formula is true, or false, on every interval of a kind, and its
// clauses make the claim good. So every solution is a model. Subclasses supply the modalities.

import { among } from '../../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../../logic/formula.js';
import type { Formulas } from '../../../../logic/formulas.js';
import { conjunctsOf, POSITIVE } from '../../../../logic/traverse.js';
import { andGate } from '../../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../../contract/work.js';
import type { Goal } from './goal.js';
import { MOST_CLAUSES, STEP_COST } from '../tuning.js';

export interface KindClaim {
  /** The claim need not hold if one of these does. */
  readonly unless: readonly Literal[];
  readonly truth: boolean;
  readonly kind: number;
}

const DEFINED_KINDS = ['and', 'iff', 'length', 'star', 'diamond', 'chop'] as const;

export type Modal = FormulaOf<'diamond' | 'chop'>;

/** The least and greatest length of the intervals of a kind. */
export interface Lengths {
  readonly shortest: number;
  readonly longest: number;
}

export abstract class Encoding {
  /** For each letter, and for `same`, its variable on each kind where something wants it true. */
  readonly choices: { formula: Formula; kind: number; literal: Literal }[] = [];
  /** The kinds on which the formula may be read, each with a literal that puts it there. */
  readonly places: { kind: number; literal: Literal }[] = [];
  protected readonly formulas: Formulas;
  /** Clauses still to be written. Literals are made on demand, so unused claims cost nothing. */
  protected readonly pending: (() => void)[] = [];
  /** By formula, and then by twice the kind plus the truth value. */
  private readonly literals: (Literal[] | undefined)[] = [];
  private readonly verdicts: ((boolean | null)[] | undefined)[] = [];

  constructor(
    readonly goal: Goal,
    readonly solver: Solver,
    protected readonly meter: Meter,
  ) {
    this.formulas = goal.problem.formulas;
  }

  /** Sets up the frame, and returns the kinds on which the formula may be read. */
  protected abstract prepare(): Search<readonly number[]>;
  protected abstract readonly lengths: readonly Lengths[];
  /** Whether the model has intervals of this kind. */
  protected abstract presence(kind: number): Literal;
  protected abstract defineModal(formula: Modal, claim: KindClaim): void;
  /** A bound on the finite lengths in the frame, if there is one. */
  protected abstract readonly lengthLimit: number | undefined;

  /** Writes the clauses. Returns false if there would be too many. */
  *write(): Search<boolean> {
    const { goal, solver, pending } = this;
    const kinds = yield* this.prepare();
    for (const rule of kinds.length > 0 ? goal.rules : []) {
      pending.push(() => this.require(rule, { unless: [], truth: true, kind: 0 }));
    }
    for (const kind of kinds) {
      if (this.settled(goal.local, kind) === false) continue;
      const literal = solver.variable();
      this.places.push({ kind, literal });
      pending.push(() => {
        solver.add([-literal, this.presence(kind)]);
        this.require(goal.local, { unless: [-literal], truth: true, kind });
      });
    }
    solver.add(this.places.map((place) => place.literal));
    for (let step = pending.pop(); step; step = pending.pop()) {
      step();
      if (solver.clauses + pending.length > MOST_CLAUSES) return false;
      if (this.meter.spend(STEP_COST)) yield;
    }
    return true;
  }

  /** A literal that implies that the formula has this truth value throughout the kind. */
  protected literal(formula: Formula, truth: boolean, kind: number): Literal {
    if (formula.kind === 'not') return this.literal(formula.body, !truth, kind);
    const settled = this.settled(formula, kind);
    if (settled !== undefined) return settled === truth ? TRUE : FALSE;
    const table = (this.literals[formula.id] ??= []);
    const isGlobal = formula.kind === 'diamond' && formula.relation === 'G';
    const index = (isGlobal ? 0 : 2 * kind) + Number(truth);
    return (table[index] ??= this.create(formula, truth, kind, table[index ^ 1]));
  }

  /** An existing literal that makes the claim, which spares a variable. */
  protected shortcut(formula: Formula, truth: boolean, kind: number): Literal | undefined {
    if (formula.kind !== 'and' || !this.goal.measured.has(formula)) return undefined;
    const open = formula.operands.filter((operand) => this.settled(operand, kind) === undefined);
    return open.length === 1 ? this.literal(open[0], truth, kind) : undefined;
  }

  /** The truth value that lengths alone give the formula throughout the kind, if any. */
  protected settled(formula: Formula, kind: number): boolean | undefined {
    const { shortest, longest } = this.lengths[kind];
    if (formula.kind === 'not') {
      const body = this.settled(formula.body, kind);
      return body === undefined ? undefined : !body;
    }
    if (formula.kind === 'and') {
      return this.goal.measured.has(formula) ? this.settledConjunction(formula, kind) : undefined;
    }
    if (formula.kind === 'length') {
      if (shortest >= formula.steps) return true;
      return longest < formula.steps ? false : undefined;
    }
    if (formula.kind === 'point') return longest === 0;
    return formula.kind === 'true' || (formula.kind === 'same' && longest === 0) ? true : undefined;
  }

  private settledConjunction(formula: FormulaOf<'and'>, kind: number): boolean | undefined {
    const verdicts = (this.verdicts[formula.id] ??= []);
    if (verdicts[kind] === undefined) {
      const operands = formula.operands.map((operand) => this.settled(operand, kind));
      if (operands.includes(false)) verdicts[kind] = false;
      else verdicts[kind] = operands.includes(undefined) ? null : true;
    }
    return verdicts[kind] ?? undefined;
  }

  private create(formula: Formula, truth: boolean, kind: number, opposite?: Literal): Literal {
    if (formula.kind === 'letter' || formula.kind === 'same') {
      const literal = opposite ? -opposite : this.solver.variable() * (truth ? 1 : -1);
      if (truth) this.choices.push({ formula, kind, literal });
      return literal;
    }
    const existing = this.shortcut(formula, truth, kind);
    if (existing) return existing;
    // Two variables, as a formula may be neither true nor false throughout a kind.
    const literal = this.solver.variable();
    if (opposite) this.solver.add([-literal, -opposite]);
    this.pending.push(() => this.define(formula, { unless: [-literal], truth, kind }));
    return literal;
  }

  /** States a claim with no variable of its own. */
  private require(formula: Formula, claim: KindClaim): void {
    if (formula.kind === 'not')
      return this.require(formula.body, { ...claim, truth: !claim.truth });
    const isCompound = formula.kind === 'and' || formula.kind === 'diamond';
    if (isCompound && this.settled(formula, claim.kind) === undefined) this.define(formula, claim);
    else this.solver.add([...claim.unless, this.literal(formula, claim.truth, claim.kind)]);
  }

  private define(node: Formula, claim: KindClaim): void {
    const formula = among(node, DEFINED_KINDS);
    const { unless, truth, kind } = claim;
    const add = (...literals: Literal[]): void => this.solver.add([...unless, ...literals]);
    switch (formula.kind) {
      case 'and':
        if (truth) for (const operand of formula.operands) add(this.literal(operand, true, kind));
        else add(...formula.operands.map((operand) => this.literal(operand, false, kind)));
        return;
      case 'iff':
        add(this.literal(formula.left, false, kind), this.literal(formula.right, truth, kind));
        return add(
          this.literal(formula.left, true, kind),
          this.literal(formula.right, !truth, kind),
        );
      case 'length':
      case 'star': {
        const unfolded = this.unfolded(formula);
        return add(unfolded ? this.literal(unfolded, truth, kind) : FALSE);
      }
      case 'diamond':
        if (formula.relation === 'G') return this.defineGlobal(formula.body, claim);
        return this.defineModal(formula, claim);
      case 'chop':
        return this.defineModal(formula, claim);
    }
  }

  /** One step of a definition by recursion, which ends since the length or the bound falls. */
  private unfolded(formula: FormulaOf<'length' | 'star'>): Formula | undefined {
    const { formulas, lengthLimit } = this;
    if (formula.kind === 'star') return this.goal.unfoldings.get(formula);
    if (lengthLimit === undefined) return undefined;
    return formulas.diamond('B', formulas.length('>=', Math.min(formula.steps - 1, lengthLimit)));
  }

  private defineGlobal(body: Formula, { unless, truth }: KindClaim): void {
    const { solver } = this;
    if (truth) {
      const ways = this.lengths.map((_, kind) =>
        andGate(solver, [this.presence(kind), this.literal(body, true, kind)], POSITIVE),
      );
      return solver.add([...unless, ...ways]);
    }
    const rules = conjunctsOf(this.formulas.not(body));
    for (let kind = 0; kind < this.lengths.length; kind++) {
      this.pending.push(() => {
        const presence = this.presence(kind);
        const conditions = presence === TRUE ? unless : [...unless, -presence];
        const claim = { unless: conditions, truth: true, kind };
        for (const rule of rules) {
          if (rule.kind === 'not' && rule.body.kind === 'and') this.require(rule, claim);
          else solver.add([...conditions, this.literal(rule, true, kind)]);
        }
      });
    }
  }
}
