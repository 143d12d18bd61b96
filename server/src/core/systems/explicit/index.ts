// The model checker: all of HS with chop, star, lengths, patterns and difference constraints, under
// the state, tree and trace semantics. It looks for a shortest path that breaks a rule, and reports
// one only after the evaluator in evidence/ has confirmed it.

import type { Context } from '../../contract/engine.js';
import { CDT, HS, unreadBy } from '../../logic/features.js';
import type { Reader } from '../../logic/features.js';
import type { Formula } from '../../logic/formula.js';
import { escapesItsWord } from '../../logic/inward.js';
import { plainOnPaths } from '../../logic/on-paths.js';
import { conjunctsOf, lettersOf, signalsOf, subformulasOf } from '../../logic/traverse.js';
import type { SystemAnswer } from '../../contract/result.js';
import { counted } from '../../kit/wording.js';
import type { Search } from '../../contract/work.js';
import { STRATEGIES } from './attempt.js';
import type { Strategy } from './attempt.js';
import { undecidabilityOf } from './hunt.js';
import type { Terrain } from './hunt.js';
import { needsNoFuture } from './goals.js';
import { terrainOf } from './race.js';
import { Reporter } from './report.js';
import { ExplicitSpace } from './spaces/explicit.js';
import { Fault } from './spaces/space.js';
import type { Space } from './spaces/space.js';
import { VariableSpace } from './spaces/variables.js';
import { Tally } from '../../kit/schedule/tally.js';
import { runWithin } from '../../kit/schedule/run.js';
import type { Question } from '../claims.js';
import { neverStops } from '../symbolic/invariants.js';
import { CAN_HELP, Judge, unknown } from './verdict.js';
import { FIRST_PART, GROWTH, MAX_STATES, PATIENCE, WORK_PER_STATE } from './tuning.js';

export interface Limits {
  /** A system with variables is explored up to about this many states. */
  readonly maxStates: number;
  /** The size of the first part that is searched before the whole is known. */
  readonly firstPart: number;
  readonly strategies: readonly Strategy[];
  /** Called once all states are known. */
  readonly onExplored?: () => void;
}

export const LIMITS: Limits = {
  maxStates: MAX_STATES,
  firstPart: FIRST_PART,
  strategies: STRATEGIES,
};

const MODEL_CHECKER: Reader = {
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'pattern',
    'signal',
    'dur',
    'count',
    'proj',
    'exists',
  ],
};

class Check {
  private readonly tally: Tally;
  private readonly space: Space;
  private readonly rules: readonly Formula[];

  constructor(
    private readonly problem: Question,
    private readonly context: Context,
    private readonly limits: Limits,
    private readonly advise: (outlook: string) => void,
  ) {
    const { system, formula } = problem;
    const letters = [...new Set([...lettersOf(formula), ...signalsOf(formula)])];
    this.tally = new Tally(context);
    this.rules = conjunctsOf(formula);
    this.space =
      system.kind === 'explicit'
        ? new ExplicitSpace(system, letters, this.tally)
        : new VariableSpace(system, letters, this.tally);
  }

  *answer(): Search<SystemAnswer> {
    const { problem, space } = this;
    try {
      const answer = yield* this.inGrowingParts();
      const remarks = [...(answer.remarks ?? []), ...space.remarks()];
      return remarks.length > 0 ? { ...answer, remarks } : answer;
    } catch (error) {
      // Automata and terms nest as the formula does, so the deepest formulas can exhaust the stack.
      if (error instanceof RangeError) return unknown('the formula is too deep or too large');
      if (!(error instanceof Fault)) throw error;
      const witness = yield* new Reporter(problem, space, { tally: this.tally }).track(error.path);
      return { verdict: 'error', reason: error.message, witness };
    }
  }

  private *inGrowingParts(): Search<SystemAnswer> {
    const { space, limits, tally } = this;
    for (let size = limits.firstPart; ; size = Math.min(GROWTH * size, limits.maxStates)) {
      yield* this.explore(size);
      const terrain = terrainOf(yield* space.structure(), space.depth, tally, limits.strategies);
      const judge = this.judgeOf(terrain);
      if (space.isComplete) {
        limits.onExplored?.();
        return { ...(yield* judge.verdict()), states: String(space.reachable()) };
      }

      const isLast = size >= limits.maxStates || space.size < size;
      const { hunt } = judge;
      const allowance = isLast ? Infinity : WORK_PER_STATE * size;
      const found = (yield* tally.within(allowance, hunt.violation(this.rules)))?.value;
      const { sighting, rule, doubt } = found ?? {};
      if (sighting && rule && (doubt === undefined || isLast || size >= PATIENCE)) {
        return yield* judge.failure({ sighting, rule, doubt });
      }
      const early = !sighting && (yield* this.prefixFailure(terrain, WORK_PER_STATE * size));
      if (early) return early;
      if (isLast) {
        const reached = `the limit came at ${counted(space.size, 'state')}`;
        const known = hunt.needsWhole
          ? 'To refute this formula takes all the states.'
          : 'No counterexample was found among them.';
        return { verdict: 'unknown', reason: `The system is too large: ${reached}. ${known}` };
      }
    }
  }

  private *explore(states: number): Search<void> {
    const { space, context } = this;
    const growth = space.grow(states);
    while (!growth.next().done) {
      context.establish(`${counted(space.size, 'state')} explored, and there are more`);
      yield;
    }
    const whole = space.isComplete ? 'the system has' : 'the system has more than';
    const size = `${whole} ${counted(space.size, 'state')}`;
    const warning = undecidabilityOf(this.problem.formula);
    context.establish(warning ? `${size}; ${warning}` : size);
    if (space.isComplete) this.advise(warning ? 'More time may help.' : CAN_HELP);
  }

  /**
   * Under `traces`, in a part of the system that has no lasso to show: a path that breaks a rule
   * whatever follows it, provided that something does.
   */
  private *prefixFailure(terrain: Terrain, allowance: number): Search<SystemAnswer | undefined> {
    const { problem, space, tally } = this;
    if (problem.paths !== 'traces' || problem.system.kind === 'explicit') return undefined;
    const finder: Terrain['finder'] = (basis, _, meter) => {
      const inTree = terrain.finder(basis, 'tree', meter);
      return {
        *find(goal, shorterThan) {
          return needsNoFuture(goal) ? yield* inTree.find(goal, shorterThan) : undefined;
        },
      };
    };
    const judge = this.judgeOf({ ...terrain, finder });
    const found = (yield* tally.within(allowance, judge.hunt.violation(this.rules)))?.value;
    if (!found?.sighting || !found.rule) return undefined;
    const { sighting, rule, doubt } = found;
    const last = space.valuesOf(sighting.states[sighting.states.length - 1]);
    const { system } = problem;
    const goesOn = (context: Context): Search<boolean> => neverStops(system, last, context);
    if (!(yield* runWithin(allowance, tally, goesOn))) return undefined;
    const answer = yield* judge.failure({ sighting, rule, doubt });
    return answer.verdict === 'fails' ? answer : undefined;
  }

  private judgeOf(terrain: Terrain): Judge {
    return new Judge(this.problem, this.space, terrain, this.context, this.advise);
  }
}

/** Why no engine for systems reads the formula, if that is so. */
export function refusalOf(problem: Question): SystemAnswer | undefined {
  const unread = unreadBy(MODEL_CHECKER, plainOnPaths(problem, problem.formula));
  if (unread.includes('endpoints') && problem.paths !== 'traces') {
    return unknown(
      "an endpoint condition that looks beyond its interval needs one line of time: add 'with traces'",
    );
  }
  if (subformulasOf(problem.formula).some(escapesItsWord)) {
    return unknown('a projection or a quantifier looks outside its interval');
  }
  if (unread.includes('same')) {
    return unknown("a system has no equivalence relation for 'same' to read");
  }
  if (unread.length === 0) return undefined;
  return unknown(`the model checker does not read ${unread.join(', ')}`);
}

/** `advise` is told, whenever that changes, what more time could bring. */
export function* checkSystem(
  problem: Question,
  context: Context,
  limits: Limits = LIMITS,
  advise: (outlook: string) => void = () => undefined,
): Search<SystemAnswer> {
  return refusalOf(problem) ?? (yield* new Check(problem, context, limits, advise).answer());
}
