// The portfolio. It interleaves the engines by counted work, so that a cheap answer never waits
// behind an expensive procedure, and accepts a model only once its evaluator has confirmed it.

import type { Lane } from '../../contract/budget.js';
import type { Answer, Engine, Scope } from '../../contract/engine.js';
import { withoutIdleLetters } from '../../logic/demand.js';
import { inPlainHs } from '../../logic/plain-endpoints.js';
import { rewrite } from '../../logic/rewrite.js';
import { conjunctsOf } from '../../logic/traverse.js';
import { confirm } from '../../evidence/witnesses/confirm.js';
import { inOwnStore } from '../../contract/open-task.js';
import type { Problem } from '../../contract/problem.js';
import type { Meter, Search } from '../../contract/work.js';
import { nextInTurn } from '../../kit/schedule/turns.js';
import { TooLarge } from '../../kit/too-large.js';
import { Run } from '../../kit/schedule/run.js';
import type { Stop } from '../../kit/schedule/run.js';
import { directAttempts, indirectAttempts, jointScope } from './attempts.js';
import type { Attempt, Decision, Ruling } from './attempts.js';
import { shareOf } from './shares.js';
import { FEWEST_CONJUNCTS, slicingEngine } from './slices.js';
import { HEAD_START } from '../../contract/share.js';
import type { Share } from '../../contract/share.js';

interface Runner extends Attempt, Share {
  readonly run: Run<Answer>;
  /** Its work so far, each slice divided by the weight that it then had. */
  charged: number;
  ended: boolean;
}

const SHORTEST_SLICE = 200;
const LONGEST_SLICE = 20_000;

/** Hands every pause on to whoever drives the portfolio. */
const ALWAYS_PAUSE: Meter = { spend: () => true };

/** The runner with the least goes next. */
function debtOf({ delay, charged }: Runner): number {
  return delay + charged;
}

export class Portfolio {
  readonly rewritten: Problem;
  /** What the engines are given. */
  private readonly pruned: Problem;
  /** Faults of the engines. They are shown to the user, whatever the verdict. */
  readonly faults: string[];
  /** Why engines gave up. */
  readonly limits = new Set<string>();
  /** The first such reason that says what the user can change. */
  remedy?: string;
  spent = 0;
  private readonly direct: readonly Attempt[];
  private readonly runners: Runner[] = [];
  private widened = false;

  constructor(
    readonly problem: Problem,
    private readonly engines: readonly Engine[],
    private readonly stop: Stop,
    /** Set if the problem is a slice of that portfolio's. */
    whole?: Portfolio,
  ) {
    this.faults = whole?.faults ?? [];
    this.rewritten = rewrite(inOwnStore(problem));
    this.pruned = withoutIdleLetters(this.rewritten);
    const isLarge = !whole && conjunctsOf(this.pruned.formula).length >= FEWEST_CONJUNCTS;
    const slicing = slicingEngine((slice, work, meter) => this.decideSlice(slice, work, meter));
    this.direct = directAttempts(this.pruned, isLarge ? [...engines, slicing] : engines);
    this.enlist(this.direct);
  }

  /** What the engines that have not given up can still answer. */
  get scope(): Scope {
    return jointScope(this.runners.filter((runner) => !runner.ended));
  }

  /** Whether every engine has given up. */
  private get exhausted(): boolean {
    return this.widened && this.runners.every((runner) => runner.ended);
  }

  get established(): string[] {
    const direct = this.runners.filter((runner) => this.isAsked(runner.problem));
    return [...new Set(direct.flatMap((runner) => runner.run.established ?? []))];
  }

  /** Works until there is a verdict, the engines give up, `work` is spent, or it is stopped. */
  *decide(work: number, lane?: () => Lane, meter = ALWAYS_PAUSE): Search<Ruling> {
    const end = this.spent + work;
    do {
      const runner = this.nextRunner(lane?.() ?? 'all');
      if (!runner) break;
      const before = this.spent;
      const decision = this.advance(runner);
      const isOver = meter.spend(this.spent - before);
      if (decision) return decision;
      if (isOver) yield;
    } while (this.spent < end && !this.stop());
    return { verdict: this.exhausted ? 'hopeless' : 'open' };
  }

  /**
   * Lets one engine go on alone for a while, after another has answered. It also ends once the
   * engine has spent `patience` without establishing anything new.
   */
  *continueWith(engine: Engine, work: number, patience: number): Search<Decision | undefined> {
    const runner = this.runners.find((candidate) => candidate.engine === engine);
    const end = this.spent + work;
    let progressed = this.spent;
    while (runner && !runner.ended && this.spent < end && !this.stop()) {
      const { established } = runner.run;
      const decision = this.advance(runner);
      if (decision) return decision;
      if (runner.run.established !== established) progressed = this.spent;
      else if (this.spent > progressed + patience) break;
      yield;
    }
    return undefined;
  }

  dispose(): void {
    for (const runner of this.runners) runner.run.dispose();
  }

  private *decideSlice(slice: Problem, work: number, meter: Meter): Search<Ruling> {
    const portfolio = new Portfolio(slice, this.engines, this.stop, this);
    try {
      return yield* portfolio.decide(work, undefined, meter);
    } finally {
      portfolio.dispose();
    }
  }

  /** Whether it is equivalent to the problem, and no relative of it. */
  private isAsked(problem: Problem): boolean {
    return problem === this.pruned || problem === inPlainHs(this.pruned);
  }

  private enlist(attempts: readonly Attempt[]): void {
    for (const attempt of attempts) {
      const run = new Run((context) => attempt.engine.run(attempt.problem, context), this.stop);
      this.runners.push({
        ...attempt,
        ...shareOf(attempt, this.direct),
        run,
        charged: 0,
        ended: false,
      });
    }
  }

  private nextRunner(lane: Lane): Runner | undefined {
    const live = this.runners.filter((runner) => !runner.ended);
    if (!this.widened && live.every((runner) => debtOf(runner) > 2 * HEAD_START)) {
      this.widened = true;
      this.enlist(indirectAttempts(this.pruned, this.engines));
      return this.nextRunner(lane);
    }
    const inLane = live.filter(
      (runner) => lane === 'all' || (runner.scope.unsat === 'never') === (lane === 'models'),
    );
    const waiting = inLane.length > 0 || lane === 'models' ? inLane : live;
    return waiting.length > 0 ? nextInTurn(waiting, debtOf) : undefined;
  }

  private advance(runner: Runner): Decision | undefined {
    const { run, engine } = runner;
    const before = run.spent;
    try {
      const least = (before === 0 && runner.firstTurn) || SHORTEST_SLICE;
      const ended = run.advance(Math.min(LONGEST_SLICE, Math.max(least, before / 4)));
      if (!ended) return undefined;
      this.retire(runner);
      return this.accept(runner, ended.value);
    } catch (error) {
      // After an abort the solver's memory cannot be trusted; the whole worker has to go.
      if (error instanceof WebAssembly.RuntimeError) throw error;
      this.retire(runner);
      if (error instanceof TooLarge) {
        return this.accept(runner, { verdict: 'unknown', reason: error.message });
      }
      this.faults.push(`the engine "${engine.name}" failed: ${String(error)}`);
      return undefined;
    } finally {
      this.spent += run.spent - before;
      runner.charged += (run.spent - before) / (runner.weight * run.shareFactor);
    }
  }

  private retire(runner: Runner): void {
    runner.ended = true;
    runner.run.dispose();
  }

  private accept(
    { engine, scope, problem, sufficient }: Runner,
    answer: Answer,
  ): Decision | undefined {
    if (answer.verdict === 'unknown') {
      if (this.isAsked(problem) && answer.reason) this.limits.add(answer.reason);
      if (answer.hasRemedy && scope.sat !== 'never') this.remedy ??= answer.reason;
      return undefined;
    }
    if (scope[answer.verdict] === 'never') return undefined;
    if (answer.verdict === 'unsat') {
      const { requirements, formulas } = this.pruned;
      const awake = [...requirements.keys()].filter(
        (index) => requirements[index] !== formulas.true,
      );
      // A relative of the problem may have joined the requirements into one.
      const hasCore = answer.core?.length && problem.requirements.length === requirements.length;
      return { engine: engine.name, ...answer, core: hasCore ? answer.core : awake };
    }
    // A model of a small fragment may be unable to read operators that simplifying removed.
    let confirmation = confirm(answer.witness, this.problem);
    for (const simpler of [this.rewritten, this.pruned, inPlainHs(this.pruned), sufficient]) {
      if (simpler && confirmation.status === 'unreadable')
        confirmation = confirm(answer.witness, simpler);
    }
    if (confirmation.status === 'confirmed') return { ...answer, engine: engine.name };
    // These kinds can be larger than their evaluators allow, which is no fault of an engine.
    if (
      confirmation.status === 'unreadable' &&
      ['periodic', 'sparse'].includes(answer.witness.kind)
    ) {
      this.limits.add('a model was found that is too large to be confirmed');
      return undefined;
    }
    const reason = confirmation.status === 'rejected' ? confirmation.reason : 'it cannot be read';
    this.faults.push(`a witness of the engine "${engine.name}" failed its re-check: ${reason}`);
    return undefined;
  }
}
