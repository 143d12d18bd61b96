// Property-directed search (IC3) from the end of the word. A lemma of level k is a set of
// obligations that no word of up to k positions meets. When no lemma is left at some level, those
// above it are inductive, and since the initial state contains one of them, there is no word.

import type { Context } from '../../../contract/engine.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import type { Signal } from './circuit.js';
import { addStep, inputsWhere, withRounds } from './system.js';
import type { System, Trace } from './system.js';
import { TooLarge } from '../../../kit/too-large.js';

/** Indices of obligations, in increasing order. */
type State = readonly number[];

/** A state that the initial one reaches, by way of `parent` and a position with these inputs. */
interface Visit {
  readonly state: State;
  readonly parent?: Visit;
  readonly inputs: readonly Signal[];
}

const MAX_SWITCHES_PER_SOLVER = 1_000;
const MAX_ENTRIES = 20_000_000;
/** Shrinking a lemma stops after this many obligations in a row have proved necessary. */
const PATIENCE = 6;

/** A finite word of the system, or nothing if it has none. */
export function* searchInductively(system: System, context: Context): Search<Trace | undefined> {
  const frames = new Frames(system, context);
  const state = system.obligations.flatMap(({ initial }, index) => (initial ? [index] : []));
  try {
    for (let top = 1; ; top++) {
      const trace = yield* frames.block({ state, inputs: [] }, top);
      if (trace || (yield* frames.propagate(top))) return trace;
    }
  } finally {
    frames.dispose();
  }
}

/** Ends only if an endless system has no word. */
export function* refuteEndless(system: System, context: Context): Search<undefined> {
  for (let rounds = 2; yield* searchInductively(withRounds(system, rounds), context); rounds *= 2) {
    if (rounds > 100_000) throw new TooLarge(`every promise is kept ${counted(rounds, 'time')}`);
  }
  return undefined;
}

class Frames {
  /** The lemmas of each level, which also hold at all lower ones. */
  private readonly lemmas: State[][] = [[]];
  private solver?: Solver;
  private step: (literal: Literal) => Literal = (literal) => literal;
  /** Each turns on the lemmas of its level and above; that of level 0 ends the word. */
  private switches: Literal[] = [];
  private lastQuery?: Literal;
  private retired = 0;
  private entries = 0;
  /** How many lemmas each obligation was in; the rare ones are dropped first. */
  private readonly activity: Float64Array;

  constructor(
    private readonly system: System,
    private readonly context: Context,
  ) {
    this.activity = new Float64Array(system.obligations.length);
  }

  /** Shows that the state needs more than `top` positions, unless it comes upon a word. */
  *block(root: Visit, top: number): Search<Trace | undefined> {
    const waiting = Array.from({ length: top + 2 }, (): Visit[] => []);
    waiting[top].push(root);
    for (let level = top; level <= top;) {
      const visit = waiting[level].at(-1);
      if (!visit) {
        level++;
        continue;
      }
      let blocked = this.highestLemmaIn(visit.state, level);
      if (this.context.spend(1)) yield;
      if (!blocked) {
        const core = yield* this.refute(visit.state, level);
        if (!core) {
          const next = this.successorOf(visit);
          if (!this.value(this.system.more)) return traceTo(next);
          waiting[--level].push(next);
          continue;
        }
        blocked = yield* this.learn(core, level, top);
      }
      // Trying the state again with more positions finds words much longer than `top`.
      waiting[level].pop();
      if (blocked < top) waiting[blocked + 1].push(visit);
    }
    return undefined;
  }

  /** Raises the lemmas that hold one level higher. True if that empties a level. */
  *propagate(top: number): Search<boolean> {
    for (let level = 1; level <= top; level++) {
      for (const lemma of this.at(level)) {
        if (!this.at(level).includes(lemma)) continue;
        const core = yield* this.refute(lemma, level + 1, false);
        if (core) this.add(core, level + 1);
      }
      if (this.at(level).length === 0) return true;
    }
    return false;
  }

  dispose(): void {
    this.solver?.dispose();
    this.solver = undefined;
  }

  /** Makes a lemma as small and as high as it will go, and returns its level. */
  private *learn(core: State, from: number, top: number): Search<number> {
    let lemma = core;
    let failures = 0;
    for (const index of core.toSorted((one, other) => this.activity[one] - this.activity[other])) {
      if (lemma.length === 1 || failures === PATIENCE) break;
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
   * A part of the state from which no step ends the word or leads to a state that the level below
   * allows. A shortest word never returns to the state, so that may be excluded as well.
   */
  private *refute(state: State, level: number, isNew = true): Search<State | undefined> {
    if (!this.solver || this.retired > MAX_SWITCHES_PER_SOLVER) yield* this.restart();
    const solver = this.solver as Solver;
    const { obligations } = this.system;
    const given = state.map((index) => this.step(obligations[index].before));
    const assumptions = [this.switchOf(level - 1), ...given];
    // Left open, the switch of a past query would cost a decision in every later one.
    if (this.lastQuery) solver.add([-this.lastQuery]);
    this.lastQuery = undefined;
    if (isNew && level > 1) {
      const once = (this.lastQuery = solver.variable());
      this.retired++;
      this.forbid(state, once);
      assumptions.unshift(once);
    }
    if (yield* solver.solve(assumptions)) return undefined;
    return state.filter((_, position) => solver.failed(given[position]));
  }

  private successorOf(parent: Visit): Visit {
    const { system } = this;
    const state: number[] = [];
    system.obligations.forEach(({ after }, index) => this.value(after) && state.push(index));
    const inputs = inputsWhere(system, (input) => this.value(input));
    this.context.spend((system.obligations.length + system.inputs.size) / 8);
    return { state, parent, inputs };
  }

  private value(literal: Literal): boolean {
    return (this.solver as Solver).value(this.step(literal));
  }

  /** The highest level, from `lowest` up, with a lemma that the state contains; else 0. */
  private highestLemmaIn(state: State, lowest: number): number {
    for (let level = this.lemmas.length - 1; level >= lowest; level--) {
      this.context.spend(this.lemmas[level].length / 20);
      if (this.lemmas[level].some((lemma) => isSubset(lemma, state))) return level;
    }
    return 0;
  }

  private add(lemma: State, level: number): void {
    this.entries += lemma.length;
    if (this.entries > MAX_ENTRIES) throw new TooLarge('the inductive proof grew too large');
    for (let below = 1; below <= level; below++) {
      this.context.spend(this.at(below).length / 20);
      this.lemmas[below] = this.at(below).filter((other) => !isSubset(lemma, other));
    }
    this.lemmas[level].push(lemma);
    this.forbid(lemma, this.switchOf(level));
  }

  private at(level: number): State[] {
    return (this.lemmas[level] ??= []);
  }

  private forbid(state: State, when: Literal): void {
    const { obligations, more } = this.system;
    const missing = state.map((index) => -this.step(obligations[index].after));
    this.solver?.add([-when, -this.step(more), ...missing]);
  }

  private switchOf(level: number): Literal {
    const solver = this.solver as Solver;
    while (this.switches.length <= level) {
      const next = solver.variable();
      const last = this.switches.at(-1);
      solver.add(last ? [-last, next] : [-next, -this.step(this.system.more)]);
      this.switches.push(next);
    }
    return this.switches[level];
  }

  /** A new solver, without the clauses of past queries. */
  private *restart(): Search<void> {
    const { system, context } = this;
    this.dispose();
    const solver = (this.solver = context.solver({ eliminate: false }));
    this.step = yield* addStep(
      solver,
      context,
      system,
      system.obligations.map(() => solver.variable()),
    );
    for (const { after } of system.obligations) solver.prefer(-this.step(after));
    for (const input of system.inputs.values()) {
      if (Math.abs(this.step(input)) > 1) solver.prefer(-this.step(input));
    }
    this.switches = [];
    this.lastQuery = undefined;
    this.retired = 0;
    for (const [level, lemmas] of this.lemmas.entries()) {
      for (const lemma of lemmas) this.forbid(lemma, this.switchOf(level));
      if (context.spend(0)) yield;
    }
  }
}

function isSubset(small: State, large: State): boolean {
  let at = 0;
  for (const index of small) {
    while (at < large.length && large[at] < index) at++;
    if (large[at] !== index) return false;
  }
  return true;
}

function traceTo(last: Visit): Trace {
  const steps: (readonly Signal[])[] = [];
  for (let visit = last; visit.parent; visit = visit.parent) steps.push(visit.inputs);
  return { steps: steps.reverse() };
}
