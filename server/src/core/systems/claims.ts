// The claims `keeps`, `reaches` and `leads`, as rules for the model checker. Each rule denies that
// a path has a stretch of some form, so a counterexample ends where the claim is settled.

import type { SystemProblem } from '../contract/problem.js';
import type { Remark, SystemAnswer } from '../contract/result.js';
import type { SystemClaim } from '../contract/task.js';
import type { Search } from '../contract/work.js';
import { deadlockOf } from '../evidence/witnesses/system/description.js';
import type { SystemDescription } from '../evidence/witnesses/system/description.js';
import type { Premises } from '../evidence/witnesses/system/premises.js';
import type { Step } from '../evidence/witnesses/system/witness.js';
import type { Formula } from '../logic/formula.js';
import type { Formulas } from '../logic/formulas.js';
import { tabulate } from '../logic/table.js';
import { lettersOf } from '../logic/traverse.js';

export interface Question extends SystemProblem {
  /** They come with a problem that was made from a text. */
  readonly premises?: Premises;
  /** No warning of dead ends is wanted. */
  readonly namesDeadlock?: boolean;
}

export type Checker = (question: Question) => Search<SystemAnswer>;

export interface ClaimProblem {
  readonly formulas: Formulas;
  readonly system: SystemDescription;
  readonly claim: SystemClaim;
  /** Letters: the condition, or the two of `leads`. */
  readonly conditions: readonly Formula[];
}

/** A label that no text can spell. */
const DEAD_END = '(dead end)';

const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_]+(\([-\d,]+\))?$/u;

const ON_PATHS = { paths: 'states', strict: false, initially: false } as const;

export function* checkClaim(problem: ClaimProblem, check: Checker): Search<SystemAnswer> {
  const answer = yield* answerTo(problem, check);
  const isNews = ({ code }: Remark): boolean =>
    code !== 'dead-end-state' || !problem.claim.namesDeadlock;
  const { remarks = [], ...rest } = answer;
  return remarks.some(isNews) ? { ...rest, remarks: remarks.filter(isNews) } : rest;
}

function* answerTo(problem: ClaimProblem, check: Checker): Search<SystemAnswer> {
  const { formulas, system, claim, conditions } = problem;
  if (claim.kind === 'leads') return yield* leads(problem, claim.within, check);
  const { namesDeadlock } = claim;
  const sought = claim.kind === 'keeps' ? formulas.not(conditions[0]) : conditions[0];
  const formula = formulas.not(endingIn(formulas, sought));
  const answer = yield* check({ formulas, system, formula, namesDeadlock, ...ON_PATHS });
  if (answer.verdict !== 'fails' || answer.witness?.kind !== 'track') {
    const isMissed = claim.kind === 'reaches' && answer.verdict === 'holds';
    return isMissed ? { ...answer, verdict: 'fails' } : answer;
  }
  if (claim.kind === 'reaches') return { ...answer, verdict: 'holds' };
  const last = answer.witness.states.length - 1;
  // The label of a whole condition would stand on every state but the last, and say nothing.
  const [kept] = lettersOf(conditions[0]);
  const steps = PLAIN_NAME.test(kept)
    ? answer.witness.steps
    : withoutLabel(answer.witness.steps, kept);
  return { ...answer, witness: { ...answer.witness, steps, focus: [last, last] } };
}

/** On the paths whose last state meets the condition. */
function endingIn(formulas: Formulas, condition: Formula): Formula {
  return formulas.chop('C', formulas.true, formulas.and([formulas.point, condition]));
}

/**
 * Every finite path goes on as a fair run, so a missed deadline or a dead end needs no fairness and
 * no loop. Only a run that waits for ever does.
 */
function* leads(
  { formulas, system, conditions: [from, to] }: ClaimProblem,
  within: number | undefined,
  check: Checker,
): Search<SystemAnswer> {
  const start = formulas.and([formulas.point, from]);
  const written = [{ text: `'${lettersOf(from)[0]}'` }];
  const premises = { written, occurrences: tabulate([endingIn(formulas, from)]) };
  const answered = formulas.chop('C', endingIn(formulas, to), formulas.true);
  const isOver = formulas.or([
    endingIn(formulas, formulas.letter(DEAD_END)),
    within === undefined ? formulas.false : formulas.length('>=', within),
  ]);
  const wait = formulas.chop('C', start, formulas.and([formulas.not(answered), isOver]));
  const formula = formulas.not(formulas.chop('C', formulas.true, wait));
  const finite = { formulas, system: withDeadEnds(system), formula, premises, ...ON_PATHS };
  const ask = function* (question: Question): Search<SystemAnswer> {
    return showingTheWait(yield* check(question), lettersOf(from)[0], lettersOf(to)[0]);
  };
  if (within !== undefined) return yield* ask(finite);

  const waitsForEver = formulas.not(formulas.diamond('A', endingIn(formulas, to)));
  const starves = formulas.diamond('G', formulas.and([start, waitsForEver]));
  const endless = yield* ask({ ...finite, paths: 'traces', formula: formulas.not(starves) });
  const mayEnd =
    system.kind === 'explicit' || endless.remarks?.some(({ code }) => code === 'dead-end-state');
  if (endless.verdict !== 'unknown' && (endless.verdict !== 'holds' || !mayEnd)) return endless;
  const ending = yield* ask(finite);
  return ending.verdict === 'holds' && endless.verdict === 'unknown' ? endless : ending;
}

function withDeadEnds(system: SystemDescription): SystemDescription {
  if (system.kind === 'variables') {
    const label = { name: DEAD_END, condition: deadlockOf(system) };
    return { ...system, labels: [...system.labels, label] };
  }
  const states = system.states.map((state) =>
    state.successors.length > 0 ? state : { ...state, labels: [...state.labels, DEAD_END] },
  );
  return { ...system, states };
}

/** Puts the focus on the states that wait in vain, and takes out the label of dead ends. */
function showingTheWait(answer: SystemAnswer, from: string, to: string): SystemAnswer {
  if (!('witness' in answer) || !answer.witness) return answer;
  const { witness } = answer;
  const steps = withoutLabel(witness.steps, DEAD_END);
  const answered = steps.findLastIndex(({ labels }) => labels.includes(to));
  const asked = steps.findIndex(({ labels }, at) => at > answered && labels.includes(from));
  const focus = answer.verdict === 'fails' && asked >= 0 && ([asked, steps.length - 1] as const);
  return { ...answer, witness: { ...witness, steps, ...(focus && { focus }) } };
}

function withoutLabel(steps: readonly Step[], name: string): Step[] {
  return steps.map((step) => ({ ...step, labels: step.labels.filter((label) => label !== name) }));
}
