// Conflict-driven clause learning in step with a theory. CaDiCaL's WebAssembly build takes no
// propagator, and a schedule is found by what each choice implies for the times, so this is our own.

import type { Meter, Search } from '../../../../contract/work.js';
import * as tuning from '../tuning.js';
import { Activities } from './activities.js';
import { grown } from './distances.js';

/** Twice a variable, plus one for its negation. */
export type Literal = number;
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

/** Literals that are true, and that either cannot all be or together imply another. */
export type Causes = readonly Literal[];

export interface Theory {
  /** Takes in a literal that has become true, and may call `imply`. Returns a conflict. */
  assert(literal: Literal): Causes | undefined;
  /** Reasoning that is too dear to do for each literal. */
  check(): Causes | undefined;
  explain(implied: Literal): Causes;
  /** The literal of this variable to try first, if the theory has a view. */
  prefer(variable: number): Literal | undefined;
  openLevel(): void;
  backtrackTo(level: number): void;
  /** The steps taken since this was last asked. */
  takeSteps(): number;
}

interface Clause {
  /** The first two are watched. */
  readonly literals: Literal[];
  /** Among how many levels a learnt clause was spread; 0 for a given one. */
  readonly glue: number;
}

/** `theory` until the causes are asked for. */
type Reason = Clause | 'theory' | undefined;

const DEEPEST_MINIMISING = 30;
const enum Mark {
  None,
  Covered,
  Needed,
}

export class Learner {
  /** By literal: 1 if true, -1 if false, and 0 if open. */
  values = new Int8Array(64);
  level = 0;
  conflicts = 0;
  private isRefuted = false;
  private readonly levels: number[] = [];
  private readonly reasons: Reason[] = [];
  private readonly phases: Literal[] = [];
  private readonly marks: Mark[] = [];
  private readonly marked: number[] = [];
  private readonly watchers: Clause[][] = [];
  /** Beside each watcher, one of its literals. If that is true, the clause need not be opened. */
  private readonly blockers: Literal[][] = [];
  private readonly trail: Literal[] = [];
  private readonly levelStarts: number[] = [];
  private readonly activities = new Activities();
  private learnt: Clause[] = [];
  private learntLimit = tuning.FIRST_LEARNT_LIMIT;
  private propagated = 0;
  private steps = 0;

  constructor(private readonly theory: Theory) {
    this.assign(this.fresh(), undefined);
  }

  /** The positive literal of a new variable. */
  fresh(): Literal {
    const variable = this.levels.length;
    this.values = grown(this.values, 2 * variable + 2);
    this.levels.push(0);
    this.reasons.push(undefined);
    this.phases.push(2 * variable + 1);
    this.marks.push(Mark.None);
    this.watchers.push([], []);
    this.blockers.push([], []);
    this.activities.add(variable);
    return 2 * variable;
  }

  /** Undoes all decisions first. */
  add(given: readonly Literal[]): void {
    this.backtrackTo(0);
    if (given.some((literal) => this.values[literal] > 0)) return;
    const literals = [...new Set(given)].filter((literal) => this.values[literal] === 0);
    if (literals.length === 0) this.isRefuted = true;
    else if (literals.length === 1) this.assign(literals[0], undefined);
    else this.watch({ literals, glue: 0 });
  }

  /** For the theory, on an open literal. */
  imply(literal: Literal): void {
    this.assign(literal, 'theory');
  }

  /** Whether there is an assignment. It stays in place until the next change. */
  *solve(meter: Meter): Search<boolean> {
    let patience = tuning.CONFLICTS_BEFORE_RESTART;
    let restartAt = this.conflicts + patience;
    while (!this.isRefuted) {
      const conflict = this.propagate();
      const steps = this.steps + this.theory.takeSteps();
      this.steps = 0;
      if (meter.spend(1 + steps / tuning.STEPS_PER_UNIT)) yield;
      if (conflict) {
        this.learnFrom(conflict);
      } else if (this.propagated < this.trail.length) {
        continue;
      } else if (this.conflicts >= restartAt) {
        patience *= tuning.RESTART_GROWTH;
        restartAt = this.conflicts + patience;
        this.backtrackTo(0);
        if (this.learnt.length > this.learntLimit) this.forget();
      } else if (!this.decide()) {
        return true;
      }
    }
    return false;
  }

  backtrackTo(level: number): void {
    if (level >= this.level) return;
    const start = this.levelStarts[level];
    for (let index = this.trail.length - 1; index >= start; index--) {
      const literal = this.trail[index];
      this.values[literal] = this.values[literal ^ 1] = 0;
      this.phases[literal >> 1] = literal;
      this.activities.restore(literal >> 1);
    }
    this.steps += 3 * (this.trail.length - start);
    this.trail.length = this.propagated = start;
    this.levelStarts.length = this.level = level;
    this.theory.backtrackTo(level);
  }

  private assign(literal: Literal, reason: Reason): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private decide(): boolean {
    for (;;) {
      const variable = this.activities.takeMostActive();
      if (variable === undefined) return false;
      this.steps += 5;
      if (this.values[2 * variable] !== 0) continue;
      this.levelStarts.push(this.trail.length);
      this.level++;
      this.theory.openLevel();
      this.assign(this.theory.prefer(variable) ?? this.phases[variable], undefined);
      return true;
    }
  }

  /** Stops early after many literals, so that the search can pause. */
  private propagate(): Causes | undefined {
    const pause = this.propagated + tuning.LITERALS_BETWEEN_PAUSES;
    while (this.propagated < this.trail.length) {
      if (this.propagated >= pause) return undefined;
      const literal = this.trail[this.propagated++];
      const isImplied = this.reasons[literal >> 1] === 'theory';
      const conflict =
        this.visitWatchers(literal ^ 1) ?? (isImplied ? undefined : this.theory.assert(literal));
      if (conflict) return conflict;
    }
    return this.theory.check();
  }

  private visitWatchers(falsified: Literal): Causes | undefined {
    const { values } = this;
    const watchers = this.watchers[falsified];
    const blockers = this.blockers[falsified];
    this.steps += 2 + watchers.length;
    for (let index = watchers.length - 1; index >= 0; index--) {
      if (values[blockers[index]] > 0) continue;
      const clause = watchers[index];
      const { literals } = clause;
      const other = literals[0] ^ literals[1] ^ falsified;
      blockers[index] = other;
      if (values[other] > 0) continue;
      let next = 2;
      while (next < literals.length && values[literals[next]] < 0) next++;
      this.steps += 2 + (next >> 2);
      if (next < literals.length) {
        literals[0] = other;
        literals[1] = literals[next];
        literals[next] = falsified;
        this.watchers[literals[1]].push(clause);
        this.blockers[literals[1]].push(other);
        watchers[index] = watchers[watchers.length - 1];
        blockers[index] = blockers[blockers.length - 1];
        watchers.pop();
        blockers.pop();
      } else if (values[other] === 0) {
        this.assign(other, clause);
      } else {
        return literals.map((literal) => literal ^ 1);
      }
    }
    return undefined;
  }

  /** A clause in which all literals are false but the implied one, which it may leave out. */
  private reasonFor(variable: number): readonly Literal[] | undefined {
    const reason = this.reasons[variable];
    if (reason !== 'theory') return reason?.literals;
    const implied = this.values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1;
    const literals = this.theory.explain(implied).map((cause) => cause ^ 1);
    this.reasons[variable] = { literals, glue: 0 };
    return literals;
  }

  private learnFrom(conflict: Causes): void {
    this.conflicts++;
    this.backtrackTo(conflict.reduce((most, cause) => Math.max(most, this.levels[cause >> 1]), 0));
    if (this.level === 0) {
      this.isRefuted = true;
      return;
    }
    const [asserted, ...others] = this.firstImplicationPoint(conflict);
    const levels = new Set(others.map((literal) => this.levels[literal >> 1]));
    const kept = others.filter((literal) => !this.followsFromMarked(literal >> 1, levels, 0));
    for (const variable of this.marked) this.marks[variable] = Mark.None;
    this.marked.length = 0;
    kept.sort((one, other) => this.levels[other >> 1] - this.levels[one >> 1]);
    this.backtrackTo(kept.length > 0 ? this.levels[kept[0] >> 1] : 0);
    const clause = { literals: [asserted, ...kept], glue: levels.size + 1 };
    if (kept.length > 0) {
      this.watch(clause);
      this.learnt.push(clause);
    }
    this.assign(asserted, clause);
    this.activities.decay();
  }

  /** Resolves until one literal of this level is left, which comes first in the result. */
  private firstImplicationPoint(conflict: Causes): Literal[] {
    const clause: Literal[] = [FALSE];
    let open = 0;
    let index = this.trail.length;
    let literals: readonly Literal[] = conflict.map((cause) => cause ^ 1);
    for (;;) {
      this.steps += 4 * literals.length;
      for (const literal of literals) {
        const variable = literal >> 1;
        if (this.marks[variable] !== Mark.None || this.levels[variable] === 0) continue;
        this.mark(variable, Mark.Covered);
        this.activities.bump(variable);
        if (this.levels[variable] === this.level) open++;
        else clause.push(literal);
      }
      do index--;
      while (this.marks[this.trail[index] >> 1] === Mark.None);
      if (--open === 0) break;
      literals = this.reasonFor(this.trail[index] >> 1) as readonly Literal[];
    }
    clause[0] = this.trail[index] ^ 1;
    return clause;
  }

  private followsFromMarked(variable: number, levels: Set<number>, depth: number): boolean {
    if (depth > DEEPEST_MINIMISING || !levels.has(this.levels[variable])) return false;
    const reason = this.reasonFor(variable);
    if (!reason) return false;
    this.steps += 2 * reason.length;
    for (const literal of reason) {
      const cause = literal >> 1;
      if (cause === variable || this.levels[cause] === 0) continue;
      if (this.marks[cause] === Mark.None) {
        const follows = this.followsFromMarked(cause, levels, depth + 1);
        this.mark(cause, follows ? Mark.Covered : Mark.Needed);
      }
      if (this.marks[cause] === Mark.Needed) return false;
    }
    return true;
  }

  private mark(variable: number, mark: Mark): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private watch(clause: Clause): void {
    for (const side of [0, 1]) {
      this.watchers[clause.literals[side]].push(clause);
      this.blockers[clause.literals[side]].push(clause.literals[1 - side]);
    }
  }

  /** Keeps the half of the learnt clauses with the least glue, and of equal ones the newer. */
  private forget(): void {
    const ranked = this.learnt.toReversed().sort((one, other) => one.glue - other.glue);
    const dropped = new Set(ranked.slice(ranked.length >> 1));
    this.learnt = this.learnt.filter((clause) => !dropped.has(clause));
    this.watchers.forEach((watchers, literal) => {
      const isKept = (_: unknown, index: number): boolean => !dropped.has(watchers[index]);
      this.blockers[literal] = this.blockers[literal].filter(isKept);
      this.watchers[literal] = watchers.filter(isKept);
    });
    this.learntLimit += tuning.LEARNT_LIMIT_GROWTH;
  }
}
