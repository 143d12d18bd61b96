// Property-directed reachability (IC3), forwards from the start. A lemma of level k is a set of
// facts from which no run of up to k steps ends. When no lemma is left at some level, those above
// it are inductive, and since the start has one of them, no run ends at all.

import type { Meter, Search } from '../../contract/work.js';
import type { Literal, Solver } from '../sat/solver.js';
import { TooLarge } from '../too-large.js';
import { IC3 } from './tuning.js';

const TOO_LARGE = 'the inductive proof grew too large';

/** Indices of facts, in increasing order. It stands for the states in which they all hold. */
export type FactCube = readonly number[];

/** A solver that holds one step. */
export interface SolverStep<Label> {
  readonly solver: Solver;
  /** What a state can have, before and after the step. An ordinary bit is two facts. */
  readonly facts: readonly { readonly before: Literal; readonly after: Literal }[];
  /** The run reaches its goal with this step. */
  readonly ends: Literal;
  /** What to keep of the step in the solver's model, such as its inputs. */
  label(): Label;
  /** Writes the same step to a new solver. If given, solvers are replaced as they fill up. */
  renewed?(): Search<SolverStep<Label>>;
}

/**
 * The steps of a run that ends, or an invariant that excludes one: the start is in one of its
 * cubes, and a step from any of them does not end and leads into one of them.
 */
export type Reachability<Label> =
  | { readonly run: readonly Label[]; readonly invariant?: undefined }
  | { readonly run?: undefined; readonly invariant: readonly FactCube[] };

/** Disposes of the step's solver. */
export function* ic3<Label>(
  step: SolverStep<Label>,
  start: FactCube,
  meter: Meter,
): Search<Reachability<Label>> {
  const levels = new Levels(step, meter);
  try {
    for (let top = 1; ; top++) {
      const run = yield* levels.block({ state: start }, top);
      if (run) return { run };
      const invariant = yield* levels.propagate(top);
      if (invariant) return { invariant };
    }
  } finally {
    levels.step.solver.dispose();
  }
}

/** A state that the start reaches, and the last step on the way. */
interface Visit<Label> {
  readonly state: FactCube;
  readonly arrival?: { readonly from: Visit<Label>; readonly label: Label };
}

class Levels<Label> {
  /** The lemmas of each level, which also hold at all lower ones. */
  private readonly lemmas: FactCube[][] = [[]];
  /** Each turns on the lemmas of its level and above; that of level 0 ends the run. */
  private switches: Literal[] = [];
  /** The switch of the last query's own clause, which stays until its model has been read. */
  private lastQuery?: Literal;
  private queries = 0;
  private entries = 0;
  /** How many lemmas each fact was in; the rare ones are dropped first. */
  private readonly activity: Float64Array;

  constructor(
    public step: SolverStep<Label>,
    private readonly meter: Meter,
  ) {
    this.activity = new Float64Array(step.facts.length);
  }

  /** Shows that the state needs more than `top` steps, unless it comes upon a run that ends. */
  *block(root: Visit<Label>, top: number): Search<Label[] | undefined> {
    const waiting = Array.from({ length: top + 2 }, (): Visit<Label>[] => []);
    waiting[top].push(root);
    for (let level = top; level <= top;) {
      const visit = waiting[level].at(-1);
      if (!visit) {
        level++;
        continue;
      }
      let blocked = this.highestLemmaIn(visit.state, level);
      if (this.meter.spend(1)) yield;
      if (!blocked) {
        const core = yield* this.refute(visit.state, level);
        if (!core) {
          const next = this.successorOf(visit);
          if (this.step.solver.value(this.step.ends)) return runTo(next);
          waiting[--level].push(next);
          continue;
        }
        blocked = yield* this.learn(core, level, top);
      }
      // Trying the state again with more steps finds runs much longer than `top`.
      waiting[level].pop();
      if (blocked < top) waiting[blocked + 1].push(visit);
    }
    return undefined;
  }

  /** Raises the lemmas that hold one level higher. If that empties a level, the rest are an invariant. */
  *propagate(top: number): Search<FactCube[] | undefined> {
    for (let level = 1; level <= top; level++) {
      for (const lemma of this.at(level)) {
        if (!this.at(level).includes(lemma)) continue;
        const core = yield* this.refute(lemma, level + 1, false);
        if (core) this.add(core, level + 1);
      }
      if (this.at(level).length === 0) return this.lemmas.slice(level).flat();
    }
    return undefined;
  }

  /** Makes a lemma as small and as high as it will go, and returns its level. */
  private *learn(core: FactCube, from: number, top: number): Search<number> {
    let lemma = core;
    let failures = 0;
    for (const index of core.toSorted((one, other) => this.activity[one] - this.activity[other])) {
      if (lemma.length === 1 || failures === IC3.patience) break;
      if (!lemma.includes(index)) continue;
      const smaller = yield* this.refute(
        lemma.filter((other) => other !== index),
        from,
      );
      failures = smaller ? 0 : failures + 1;
      lemma = smaller ?? lemma;
    }
    let level = from;
    for (; level < top; level++) {
      const higher = yield* this.refute(lemma, level + 1);
      if (!higher) break;
      lemma = higher;
    }
    for (const index of lemma) this.activity[index]++;
    this.add(lemma, level);
    return level;
  }

  /**
   * A part of the state from which no step ends the run or leads to a state that the level below
   * allows. A shortest run never returns to the state, so that may be excluded as well.
   */
  private *refute(state: FactCube, level: number, isNew = true): Search<FactCube | undefined> {
    if (this.queries > IC3.queriesPerSolver) yield* this.renew();
    const { solver, facts } = this.step;
    if (solver.variables > IC3.maxVariables) throw new TooLarge(TOO_LARGE);
    const given = state.map((index) => facts[index].before);
    const assumptions = [this.switchOf(level - 1), ...given];
    // Left open, the switch of a past query would cost a decision in every later one.
    if (this.lastQuery) solver.add([-this.lastQuery]);
    this.lastQuery = undefined;
    if (isNew && level > 1) {
      const once = (this.lastQuery = solver.variable());
      this.queries++;
      this.forbid(state, once);
      assumptions.unshift(once);
    }
    if (yield* solver.solve(assumptions)) return undefined;
    return state.filter((_, position) => solver.failed(given[position]));
  }

  private successorOf(from: Visit<Label>): Visit<Label> {
    const { solver, facts } = this.step;
    const state: number[] = [];
    facts.forEach(({ after }, index) => solver.value(after) && state.push(index));
    this.meter.spend(facts.length / 8);
    return { state, arrival: { from, label: this.step.label() } };
  }

  /** The highest level, from `lowest` up, with a lemma that the state contains; else 0. */
  private highestLemmaIn(state: FactCube, lowest: number): number {
    for (let level = this.lemmas.length - 1; level >= lowest; level--) {
      this.meter.spend(this.lemmas[level].length / 20);
      if (this.lemmas[level].some((lemma) => isSubset(lemma, state))) return level;
    }
    return 0;
  }

  private add(lemma: FactCube, level: number): void {
    this.entries += lemma.length;
    if (this.entries > IC3.maxEntries) throw new TooLarge(TOO_LARGE);
    for (let below = 1; below <= level; below++) {
      this.meter.spend(this.at(below).length / 20);
      this.lemmas[below] = this.at(below).filter((other) => !isSubset(lemma, other));
    }
    this.lemmas[level].push(lemma);
    this.forbid(lemma, this.switchOf(level));
  }

  private at(level: number): FactCube[] {
    return (this.lemmas[level] ??= []);
  }

  private forbid(state: FactCube, when: Literal): void {
    const { solver, facts, ends } = this.step;
    solver.add([-when, ends, ...state.map((index) => -facts[index].after)]);
  }

  private switchOf(level: number): Literal {
    const { solver, ends } = this.step;
    while (this.switches.length <= level) {
      const next = solver.variable();
      const last = this.switches.at(-1);
      solver.add(last ? [-last, next] : [-next, ends]);
      this.switches.push(next);
    }
    return this.switches[level];
  }

  /** A new solver, without the clauses of past queries. */
  private *renew(): Search<void> {
    if (!this.step.renewed) return;
    this.step.solver.dispose();
    this.step = yield* this.step.renewed();
    this.switches = [];
    this.lastQuery = undefined;
    this.queries = 0;
    for (const [level, lemmas] of this.lemmas.entries()) {
      for (const lemma of lemmas) this.forbid(lemma, this.switchOf(level));
      if (this.meter.spend(0)) yield;
    }
  }
}

function isSubset(small: FactCube, large: FactCube): boolean {
  let at = 0;
  for (const index of small) {
    while (at < large.length && large[at] < index) at++;
    if (large[at] !== index) return false;
  }
  return true;
}

function runTo<Label>(last: Visit<Label>): Label[] {
  const labels: Label[] = [];
  for (let step = last.arrival; step; step = step.from.arrival) labels.push(step.label);
  return labels.reverse();
}
