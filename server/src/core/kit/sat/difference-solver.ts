// Clause learning over Boolean variables and difference constraints on integer points. CaDiCaL's
// build has no hook for a theory, hence a solver of our own. Every clause is a demand, "if this guard
// then one of these options", and only demands with a true guard cause decisions: the assignment
// stays partial, and it becomes a model when open variables are false and open atoms follow the points.

import type { Meter, Search } from '../../contract/work.js';
import { TooLarge } from '../too-large.js';
import { DifferenceGraph, GREATEST_VALUE, INEXACT } from './difference-graph.js';
import type { Edge } from './difference-graph.js';
import { FALSE, TRUE } from './solver.js';
import type { Literal } from './solver.js';

interface Demand {
  /** In order of preference. */
  readonly options: readonly Literal[];
  /** The option that was chosen last time. */
  chosen?: Literal;
}

/** What is kept for each literal. */
interface Side {
  holds: boolean;
  readonly watchers: Literal[][];
  readonly demands: Demand[];
  edge?: Edge;
}

interface Level {
  readonly trailLength: number;
  /** The demands of the trail before this position were met when the level began. */
  readonly met: number;
}

/** The premises that something follows from, as a bit mask. */
type Premises = bigint;

const STEPS_PER_UNIT = 25;

export class DifferenceSolver {
  conflicts = 0;
  /** How many have been made. */
  demands = 0;
  private readonly graph = new DifferenceGraph();
  private readonly sides: Side[] = [];
  private readonly atoms = new Map<string, Literal>();
  private readonly levelOf = [0];
  private readonly reasonOf: (Literal[] | undefined)[] = [undefined];
  private readonly trail: Literal[] = [];
  private readonly levels: Level[] = [];
  private readonly doubted = new Set<Literal>();
  private propagated = 0;
  private met = 0;
  /** For derived clauses that need any premise, and for the variables assigned at level 0. */
  private readonly clausePremises = new Map<readonly Literal[], Premises>();
  private readonly factPremises: Premises[] = [0n];
  private refutedBy?: Premises;

  constructor(private readonly meter: Meter) {
    this.assign(this.variable(), undefined);
  }

  get variables(): number {
    return this.levelOf.length - 1;
  }

  /** After a refutation: the numbers of the premises that it used. */
  get core(): number[] {
    const digits = [...(this.refutedBy ?? 0n).toString(2)].reverse();
    return digits.flatMap((digit, premise) => (digit === '1' ? [premise] : []));
  }

  variable(): Literal {
    this.factPremises.push(0n);
    this.sides.push(emptySide(), emptySide());
    this.reasonOf.push(undefined);
    return this.levelOf.push(0) - 1;
  }

  point(): number {
    return this.graph.addPoint();
  }

  /** The atom `left - right <= bound`, for two points. */
  atMost(left: number, right: number, bound: number): Literal {
    if (!(Math.abs(bound) < GREATEST_VALUE)) throw new TooLarge(INEXACT);
    if (left === right) return bound >= 0 ? TRUE : FALSE;
    if (left > right) return -this.atMost(right, left, -bound - 1);
    const key = `${left},${right},${bound}`;
    let atom = this.atoms.get(key);
    if (atom === undefined) {
      this.atoms.set(key, (atom = this.variable()));
      this.side(atom).edge = { from: right, to: left, weight: bound, reason: atom };
      this.side(-atom).edge = { from: left, to: right, weight: -bound - 1, reason: -atom };
    }
    return atom;
  }

  /**
   * The guard is a variable that is no atom, or TRUE. A demand with a `premise` number is listed in
   * the `core` of a refutation that uses it. This discards the last model.
   */
  demand(guard: Literal, options: readonly Literal[], premise?: number): void {
    this.backtrack(0);
    this.demands++;
    this.meter.spend(2);
    const clause = this.addClause([-guard, ...options], premise);
    if (clause) this.side(guard).demands.push({ options: clause.filter((one) => one !== -guard) });
  }

  /** A guard that is true once all these are. They are variables that are no atoms. */
  whenAll(guards: readonly Literal[]): Literal {
    this.backtrack(0);
    const distinct = [...new Set(guards)].filter((guard) => guard !== TRUE);
    if (distinct.length <= 1) return distinct[0] ?? TRUE;
    const all = this.variable();
    // With open variables false the clause holds, so it needs no decision.
    this.addClause([all, ...distinct.map((guard) => -guard)]);
    return all;
  }

  /** The next demand that would choose this option again takes another, if it has one. */
  reconsider(option: Literal): void {
    this.doubted.add(option);
  }

  /** Whether the literal has been assigned true. */
  holds(literal: Literal): boolean {
    return this.side(literal).holds;
  }

  /** The value of each point in the last model: as late as the assigned atoms allow. */
  positions(): readonly number[] {
    this.graph.raise();
    return this.graph.values;
  }

  /** Gives up, returning nothing, once `conflicts` has reached the limit. */
  *solve(assumption: Literal, conflictLimit: number): Search<boolean | undefined> {
    this.backtrack(0);
    this.met = 0;
    while (this.refutedBy === undefined) {
      const conflict = this.propagate();
      if (conflict) {
        this.learn(conflict);
        if (++this.conflicts >= conflictLimit && this.refutedBy === undefined) return undefined;
      } else {
        if (this.holds(-assumption)) return false;
        const decision = this.holds(assumption) ? this.nextOption() : assumption;
        if (decision === undefined) return true;
        this.levels.push({ trailLength: this.trail.length, met: this.met });
        this.assign(decision, undefined);
      }
      const work = this.graph.steps / STEPS_PER_UNIT;
      this.graph.steps = 0;
      if (this.meter.spend(work)) yield;
    }
    return false;
  }

  /** At level 0. Returns the clause if it has to be watched. */
  private addClause(literals: readonly Literal[], premise?: number): Literal[] | undefined {
    const clause = [...new Set(literals)].filter((one) => !this.holds(-one));
    if (clause.some((one) => this.holds(one) || clause.includes(-one))) return undefined;
    const own = premise === undefined ? 0n : 1n << BigInt(premise);
    const premises = own | this.premisesOf(literals);
    if (premises !== 0n) this.clausePremises.set(clause, premises);
    if (clause.length === 0) this.refutedBy ??= premises;
    else if (clause.length === 1) this.assign(clause[0], clause);
    else this.watch(clause);
    return clause.length > 1 ? clause : undefined;
  }

  private side(literal: Literal): Side {
    return this.sides[literal > 0 ? 2 * literal - 2 : -2 * literal - 1];
  }

  private assign(literal: Literal, reason: Literal[] | undefined): void {
    if (reason && this.levels.length === 0) {
      this.factPremises[Math.abs(literal)] = this.premisesOf(reason);
    }
    this.side(literal).holds = true;
    this.levelOf[Math.abs(literal)] = this.levels.length;
    this.reasonOf[Math.abs(literal)] = reason;
    this.trail.push(literal);
  }

  /** Those of the clause itself, and of the facts that falsify its literals. */
  private premisesOf(clause: readonly Literal[]): Premises {
    let premises = this.clausePremises.get(clause) ?? 0n;
    for (const literal of clause) {
      const ofFact = this.factPremises[Math.abs(literal)];
      if (ofFact !== 0n) premises |= ofFact;
    }
    return premises;
  }

  private watch(clause: Literal[]): void {
    this.side(clause[0]).watchers.push(clause);
    this.side(clause[1]).watchers.push(clause);
  }

  /** An option of the oldest demand that is not met. One that moves no point comes first. */
  private nextOption(): Literal | undefined {
    for (; this.met < this.trail.length; this.met++) {
      for (const demand of this.side(this.trail[this.met]).demands) {
        this.graph.steps += 2;
        if (demand.options.some((option) => this.holds(option))) continue;
        const { chosen } = demand;
        if (chosen && !this.holds(-chosen) && !this.doubted.delete(chosen)) return chosen;
        const open = demand.options.filter((option) => option !== chosen && !this.holds(-option));
        return (demand.chosen = open.find((option) => this.costsNothing(option)) ?? open[0]);
      }
    }
    return undefined;
  }

  private costsNothing(option: Literal): boolean {
    const { edge } = this.side(option);
    return edge !== undefined && this.graph.holds(edge);
  }

  /** Returns a clause that is false, if it comes to one. */
  private propagate(): Literal[] | undefined {
    while (this.propagated < this.trail.length) {
      const literal = this.trail[this.propagated++];
      const { edge } = this.side(literal);
      const cycle = edge && this.graph.push(edge);
      const conflict = cycle ? cycle.map((reason) => -reason) : this.visitWatchers(-literal);
      if (conflict) return conflict;
    }
    return undefined;
  }

  private visitWatchers(falsified: Literal): Literal[] | undefined {
    const { watchers } = this.side(falsified);
    this.graph.steps += 5 + 2 * watchers.length;
    for (let index = watchers.length - 1; index >= 0; index--) {
      const clause = watchers[index];
      if (clause[0] === falsified) swap(clause, 0, 1);
      if (this.holds(clause[0])) continue;
      let open = 2;
      while (open < clause.length && this.holds(-clause[open])) open++;
      if (open < clause.length) {
        swap(clause, 1, open);
        this.side(clause[1]).watchers.push(clause);
        watchers[index] = watchers[watchers.length - 1];
        watchers.pop();
      } else if (this.holds(-clause[0])) return clause;
      else this.assign(clause[0], clause);
    }
    return undefined;
  }

  /** Learns the clause of the first unique implication point, and jumps back to assert it. */
  private learn(conflict: readonly Literal[]): void {
    if (this.levels.length === 0) {
      this.refutedBy = this.premisesOf(conflict);
      return;
    }
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let [clause, pending, position] = [conflict, 0, this.trail.length];
    let premises = 0n;
    do {
      premises |= this.premisesOf(clause);
      for (const literal of clause) {
        const variable = Math.abs(literal);
        if (seen.has(variable) || this.levelOf[variable] === 0) continue;
        seen.add(variable);
        if (this.levelOf[variable] === this.levels.length) pending++;
        else earlier.push(literal);
      }
      do position--;
      while (!seen.has(Math.abs(this.trail[position])));
      clause = this.reasonOf[Math.abs(this.trail[position])] ?? [];
    } while (--pending > 0);
    this.graph.steps += 50 + 8 * seen.size;
    const level = (literal: Literal): number => this.levelOf[Math.abs(literal)];
    const learnt = [-this.trail[position], ...earlier.sort((one, two) => level(two) - level(one))];
    if (premises !== 0n) this.clausePremises.set(learnt, premises);
    this.backtrack(earlier.length > 0 ? level(earlier[0]) : 0);
    if (earlier.length > 0) this.watch(learnt);
    this.assign(learnt[0], learnt);
  }

  private backtrack(level: number): void {
    if (this.levels.length <= level) return;
    const { trailLength, met } = this.levels[level];
    for (let position = this.trail.length - 1; position >= trailLength; position--) {
      const side = this.side(this.trail[position]);
      side.holds = false;
      if (side.edge && position < this.propagated) this.graph.pop(side.edge);
    }
    this.trail.length = this.propagated = trailLength;
    this.levels.length = level;
    this.met = met;
  }
}

function emptySide(): Side {
  return { holds: false, watchers: [], demands: [], edge: undefined };
}

function swap(clause: Literal[], first: number, second: number): void {
  const literal = clause[first];
  clause[first] = clause[second];
  clause[second] = literal;
}
