// Decides whether a system keeps its rules, or says how far the check came in its time. The explicit
// model checker starts alone; on a system with variables that it does not finish soon, decision
// diagrams and a SAT solver race it.

import { timeRanOut } from '../contract/budget.js';
import type { Budget } from '../contract/budget.js';
import type { Context } from '../contract/engine.js';
import { openSystemTask } from '../contract/open-task.js';
import { reasonOf } from '../contract/result.js';
import type { Finding, SystemAnswer } from '../contract/result.js';
import type { SystemTask } from '../contract/task.js';
import type { Search } from '../contract/work.js';
import { Run, runInSlices } from '../kit/schedule/run.js';
import type { Stop } from '../kit/schedule/run.js';
import { race } from '../kit/schedule/turns.js';
import { fragmentOf } from '../logic/operators.js';
import { restore } from '../logic/table.js';
import { checkClaim } from './claims.js';
import type { Checker, Question } from './claims.js';
import { checkSystem, LIMITS, refusalOf } from './explicit/index.js';
import { CAN_HELP } from './explicit/verdict.js';
import { checkByDiagrams, checkBySolver } from './symbolic/index.js';

/** The explicit engine works alone for this long, so that a small system gets its shortest paths. */
const HEAD_START = 20_000;
/** Diagrams that suit a system are mostly done within this work, so it counts only in part. */
const SPRINT = { work: 600_000, weight: 0.25 };
const SOLVER = { delay: 300_000, handicap: 3 };
/** Once all states are listed, only the formula can be hard, and that is the same for all. */
const HANDICAP_WHEN_EXPLORED = 16;

const MAY_HELP = 'More time may help, and so may smaller ranges or fewer processes.';

/** Runs one engine on a task, with or without a claim. */
export function answerTo(task: SystemTask, check: Checker): Search<SystemAnswer> {
  const problem = openSystemTask(task);
  if (!task.claim) return check(problem);
  const conditions = restore(problem.formulas, task.table);
  return checkClaim({ ...problem, claim: task.claim, conditions }, check);
}

export function decideSystem(task: SystemTask, budget: Budget, stop: Stop): Search<Finding> {
  const fragment = task.claim?.kind ?? fragmentOf(openSystemTask(task).formula);
  return within(budget, stop, fragment, (check) => answerTo(task, check));
}

export function decideRules(question: Question, budget: Budget, stop: Stop): Search<Finding> {
  return within(budget, stop, fragmentOf(question.formula), (check) => check(question));
}

function* within(
  budget: Budget,
  stop: Stop,
  fragment: string,
  ask: (check: Checker) => Search<SystemAnswer>,
): Search<Finding> {
  const common = { fragment, engine: 'tracks' };
  let outlook = CAN_HELP;
  const start = (context: Context): Search<SystemAnswer> =>
    ask((question) => contest(question, context, stop, (latest) => (outlook = latest)));
  const { value, established, spent } = yield* runInSlices(
    start,
    stop,
    budget.work,
    budget.progress,
  );
  if (value) return { ...common, ...value };
  const reason = reasonOf({
    cause: timeRanOut(budget, spent),
    established: established ? [established] : [],
    outlook,
  });
  return { ...common, verdict: 'unknown', reason, timedOut: true };
}

function* contest(
  question: Question,
  context: Context,
  stop: Stop,
  advise: (outlook: string) => void,
): Search<SystemAnswer> {
  const { system } = question;
  if (system.kind === 'explicit' || refusalOf(question)) {
    return yield* checkSystem(question, context, LIMITS, advise);
  }
  advise(MAY_HELP);
  let isExplored = false;
  const limits = { ...LIMITS, onExplored: () => (isExplored = true) };
  const runOf = (start: (own: Context) => Search<SystemAnswer>): Run<SystemAnswer> =>
    new Run(start, stop, context);
  const explicit = runOf((own) => checkSystem(question, own, limits, advise));
  const diagrams = runOf((own) => checkByDiagrams({ ...question, system }, own));
  const solver = runOf((own) => checkBySolver({ ...question, system }, own));
  const rivals = [
    { run: explicit, engine: 'tracks', delay: 0, handicap: 1 },
    { run: diagrams, engine: 'diagrams', ...DIAGRAMS },
    { run: solver, engine: 'invariants', ...SOLVER },
  ];
  const answers = new Map<Run<SystemAnswer>, SystemAnswer>();
  function* turnsOf(run: Run<SystemAnswer>, engine: string): Search<SystemAnswer> {
    for (let step = run.begun().next(); ; step = run.begun().next()) {
      const known = isExplored
        ? explicit.established
        : (diagrams.established ?? explicit.established);
      if (known) context.establish(known);
      if (diagrams.established && !isExplored) advise(CAN_HELP);
      if (step.done) {
        answers.set(run, step.value);
        run.dispose();
        return { ...step.value, engine };
      }
      yield;
    }
  }
  try {
    const answer = yield* race(
      rivals.map(({ run, engine, delay, handicap }) => ({
        search: turnsOf(run, engine),
        debt: () =>
          delay +
          run.spent * handicap * (isExplored && run !== explicit ? HANDICAP_WHEN_EXPLORED : 1),
        settles: ({ verdict, remarks }: SystemAnswer) =>
          verdict !== 'unknown' ||
          (run === explicit && isExplored) ||
          !!remarks?.some(({ code }) => code === 'internal-error'),
      })),
    );
    if (answer.verdict !== 'unknown' || (answer.engine === 'tracks' && isExplored)) return answer;
    return withoutVerdict(answers.get(explicit), answers.get(diagrams)) ?? answer;
  } finally {
    for (const { run } of rivals) run.dispose();
  }
}

/** Diagrams that have found all states know best what is missing. */
function withoutVerdict(
  explicit?: SystemAnswer,
  diagrams?: SystemAnswer,
): SystemAnswer | undefined {
  if (explicit?.verdict !== 'unknown' || diagrams?.verdict !== 'unknown') return undefined;
  if (diagrams.states !== undefined) return { ...diagrams, engine: 'diagrams' };
  return { ...explicit, reason: `${explicit.reason} ${diagrams.reason}` };
}
