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
import { confirmCounterexample } from '../../evidence/witnesses/system/check.js';
import type { Premises } from '../../evidence/witnesses/system/premises.js';
import type { SystemProblem } from '../../contract/problem.js';
import type { SystemAnswer } from '../../contract/result.js';
import { counted } from '../../kit/wording.js';
import type { Search } from '../../contract/work.js';
import { STRATEGIES } from './attempt.js';
import type { Sighting, Strategy } from './attempt.js';
import { Hunt, undecidabilityOf } from './hunt.js';
import type { Terrain } from './hunt.js';
import { Explainer, Reporter } from './report.js';
import { ExplicitSpace } from './spaces/explicit.js';
import { Fault } from './spaces/space.js';
import type { Space } from './spaces/space.js';
import { VariableSpace } from './spaces/variables.js';
import { Tally } from '../../kit/schedule/tally.js';
import { vacuousRules } from './vacuity.js';
import { FIRST_PART, GROWTH, MAX_STATES, PATIENCE, WORK_PER_STATE } from './tuning.js';

/** The premises come with a problem that was made from a text. */
type Question = SystemProblem & { readonly premises?: Premises };

export interface Limits {
  /** A system with variables is explored up to about this many states. */
  readonly maxStates: number;
  /** The size of the first part that is searched before the whole is known. */
  readonly firstPart: number;
  readonly strategies: readonly Strategy[];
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

export const CAN_HELP = 'More time can help.';
const AT_THE_LIMIT =
  'The system is beyond the limit on states: more time may find a counterexample, but cannot show that there is none.';

function unknown(why: string): SystemAnswer {
  return { verdict: 'unknown', reason: `${why[0].toUpperCase()}${why.slice(1)}.` };
}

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
      const { strategies } = limits;
      const terrain = {
        structure: yield* space.structure(),
        depth: space.depth,
        tally,
        strategies,
      };
      if (space.isComplete) return yield* this.onWhole(terrain);

      const isLast = size >= limits.maxStates || space.size < size;
      if (isLast) this.advise(AT_THE_LIMIT);
      const hunt = new Hunt(this.problem, terrain);
      const allowance = isLast ? Infinity : WORK_PER_STATE * size;
      const found = (yield* tally.within(allowance, hunt.violation(this.rules)))?.value;
      const { sighting, rule, doubt } = found ?? {};
      if (sighting && rule && (doubt === undefined || isLast || size >= PATIENCE)) {
        return yield* this.failure(terrain, hunt, sighting, rule, doubt);
      }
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
    const limit = counted(this.limits.maxStates, 'state');
    if (this.problem.system.kind !== 'explicit') {
      this.advise(
        `More time can help only if the system has at most ${limit}, or a counterexample lies within that limit.`,
      );
    }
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

  private *onWhole(terrain: Terrain): Search<SystemAnswer> {
    const { problem, rules } = this;
    const hunt = new Hunt(problem, terrain);
    const { sighting, rule, doubt } = yield* hunt.violation(rules);
    if (sighting && rule) return yield* this.failure(terrain, hunt, sighting, rule, doubt);
    if (doubt !== undefined) return unknown(doubt);
    const remarks = vacuousRules(problem, problem.premises, terrain);
    return remarks.length > 0 ? { verdict: 'holds', remarks } : { verdict: 'holds' };
  }

  private *failure(
    terrain: Terrain,
    hunt: Hunt,
    sighting: Sighting,
    rule: Formula,
    doubt?: string,
  ): Search<SystemAnswer> {
    const { problem, tally } = this;
    const found = 'a counterexample was found';
    this.context.establish(`${found}, but is not confirmed yet`);
    this.advise(CAN_HELP);
    const explainer = new Explainer(problem, this.space, terrain, hunt);
    let witness = yield* explainer.counterexample(sighting, rule);
    if (witness.kind === 'track' && doubt !== undefined) witness = { ...witness, shortest: false };
    const confirmation = yield* confirmCounterexample(witness, problem, tally, rule);
    if (confirmation.status === 'confirmed') return { verdict: 'fails', witness };
    if (confirmation.status === 'unreadable') {
      return unknown(`${found}, but to confirm it takes too much memory`);
    }
    const message = `A counterexample failed its re-check: ${confirmation.reason}.`;
    const remarks = [{ code: 'internal-error', message } as const];
    return { ...unknown(`${found}, but it failed its re-check`), remarks };
  }
}

/** `advise` is told, whenever that changes, what more time could bring. */
export function* checkSystem(
  problem: Question,
  context: Context,
  limits: Limits = LIMITS,
  advise: (outlook: string) => void = () => undefined,
): Search<SystemAnswer> {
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
  if (unread.length > 0) return unknown(`the model checker does not read ${unread.join(', ')}`);
  return yield* new Check(problem, context, limits, advise).answer();
}
