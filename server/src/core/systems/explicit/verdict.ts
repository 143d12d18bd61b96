// From a search of the paths to an answer, whichever way the states are kept. A counterexample is
// reported only after the evaluator in evidence/ has confirmed it.

import type { Context } from '../../contract/engine.js';
import type { SystemAnswer } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import { confirmCounterexample } from '../../evidence/witnesses/system/check.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';
import type { Question } from '../claims.js';
import type { Sighting } from './attempt.js';
import { Hunt } from './hunt.js';
import type { Terrain } from './hunt.js';
import { Explainer } from './report.js';
import type { States } from './spaces/space.js';
import { keptByEachState, overlookedState } from './traps.js';
import { briefly, vacuousRules } from './vacuity.js';

export const CAN_HELP = 'More time can help.';

export function unknown(why: string): SystemAnswer {
  return { verdict: 'unknown', reason: `${why[0].toUpperCase()}${why.slice(1)}.` };
}

export interface Offence {
  readonly sighting: Sighting;
  readonly rule: Formula;
  /** Why there may be a shorter one. */
  readonly doubt?: string;
}

export class Judge {
  readonly hunt: Hunt;

  constructor(
    private readonly problem: Question,
    private readonly states: States,
    private readonly terrain: Terrain,
    private readonly context: Pick<Context, 'establish'>,
    private readonly advise: (outlook: string) => void = () => undefined,
  ) {
    this.hunt = new Hunt(problem, terrain);
  }

  /** For a terrain that has the whole system. */
  *verdict(): Search<SystemAnswer> {
    const { problem, terrain } = this;
    const { sighting, rule, doubt } = yield* this.hunt.violation(conjunctsOf(problem.formula));
    if (sighting && rule) {
      const answer = yield* this.failure({ sighting, rule, doubt });
      if (answer.verdict !== 'fails') return answer;
      const trap = briefly(terrain, (limited) => keptByEachState(problem, limited, rule));
      return trap ? { ...answer, remarks: [trap] } : answer;
    }
    if (doubt !== undefined) return unknown(doubt);
    const trap = briefly(terrain, (limited) => overlookedState(problem, limited, this.states));
    const remarks = [...vacuousRules(problem, problem.premises, terrain), ...(trap ? [trap] : [])];
    return remarks.length > 0 ? { verdict: 'holds', remarks } : { verdict: 'holds' };
  }

  *failure({ sighting, rule, doubt }: Offence): Search<SystemAnswer> {
    const { problem, terrain } = this;
    const found = 'a counterexample was found';
    this.context.establish(`${found}, but is not confirmed yet`);
    this.advise(CAN_HELP);
    const explainer = new Explainer(problem, this.states, terrain, this.hunt);
    let witness = yield* explainer.counterexample(sighting, rule);
    if (witness.kind === 'track' && (doubt !== undefined || sighting.mayBeLong)) {
      witness = { ...witness, shortest: false };
    }
    const confirmation = yield* confirmCounterexample(witness, problem, terrain.tally, rule);
    if (confirmation.status === 'confirmed') return { verdict: 'fails', witness };
    if (confirmation.status === 'unreadable') {
      return unknown(`${found}, but to confirm it takes too much memory`);
    }
    const message = `A counterexample failed its re-check: ${confirmation.reason}.`;
    const remarks = [{ code: 'internal-error', message } as const];
    return { ...unknown(`${found}, but it failed its re-check`), remarks };
  }
}
