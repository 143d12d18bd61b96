// The way in to certificates and derivations. Both come after the verdict, and neither is needed
// for it.

import type { Budget } from '../../contract/budget.js';
import type { Derivation, DerivationStep } from '../../contract/derivation.js';
import type { Evidence, Question, Wishes } from '../../contract/evidence.js';
import { openTask } from '../../contract/open-task.js';
import { restoreParts } from '../../contract/parts.js';
import type { Parts } from '../../contract/parts.js';
import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Result } from '../../contract/result.js';
import type { SatisfiabilityTask } from '../../contract/task.js';
import type { Meter, Search } from '../../contract/work.js';
import type { Certificate, WordInvariant } from '../../evidence/certificates/certificate.js';
import { flawOf } from '../../evidence/certificates/check.js';
import { flawOfWords } from '../../evidence/certificates/words.js';
import { certificateOf } from '../../kit/proof/assembly.js';
import { runInSlices } from '../../kit/schedule/run.js';
import type { Stop } from '../../kit/schedule/run.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';
import { clashProblem, conflictProblem, deadRuleProblem } from '../advice/questions.js';
import { Inquiry } from '../portfolio/inquiry.js';
import { derive } from './derive.js';
import type { Premises } from './derive.js';
import { prove, tracersFor } from './prove.js';
import type { Proof } from './prove.js';
import { SECOND_OPINION_WORK, USUAL_WORK, WORK_ON_REQUEST } from './tuning.js';
import { wordInvariant } from './word-invariant.js';

/** The result says that the task is unsatisfiable. */
export function* certifyRefutation(
  task: SatisfiabilityTask,
  result: Result,
  wishes: Wishes,
  budget: Budget,
): Search<Evidence> {
  const { stop } = new Inquiry(budget);
  const problem = openTask(task);
  const parts = task.parts && restoreParts(problem.formulas, task.parts);
  const written = new Set(conjunctsIn(problem.requirements));
  const conflict = result.conflict?.requirements.map((index) => problem.requirements[index]);
  let formulas = conjunctsIn(conflict ?? problem.requirements);
  if (parts && wishes.reason) {
    // Parts are equivalent to what is written, but a certificate starts only from that itself.
    const fewer = conjunctsIn(conflictProblem(problem, parts, wishes.reason).requirements);
    if (fewer.every((formula) => written.has(formula))) formulas = fewer;
  }
  const premises = premisesOf(formulas, parts, wishes.reason?.parts);
  const work = wishes.certificate ? Math.max(USUAL_WORK, budget.work ?? Infinity) : USUAL_WORK;
  const refuted = problemOf(problem.formulas, formulas, problem);
  // A refutation comes first, since it can be told. With time to spare, each way gets more.
  let proof = yield* prove(refuted, USUAL_WORK, stop);
  if (!proof) {
    const indices = result.conflict?.requirements ?? [...problem.requirements.keys()];
    const search = (meter: Meter): Search<WordInvariant | undefined> =>
      wordInvariant(problem, indices, meter);
    const { value } = yield* runInSlices(search, stop, Math.min(work, WORK_ON_REQUEST));
    if (value)
      return evidenceFrom(
        value,
        flawOfWords(value, problem, () => undefined),
        wishes,
      );
    if (work > USUAL_WORK) proof = yield* prove(refuted, work, stop);
  }
  if (!proof) return { status: 'engine' };
  const certificate = certificateOf(proof.ledger, proof.inferences);
  const evidence = evidenceFrom(certificate, flawOf(certificate, problem), wishes);
  if (!wishes.derivation || evidence.flaw) return evidence;
  // A requirement that is denied outright leaves only `false`, and its parts have more to tell.
  const derivation = formulas.includes(problem.formulas.false)
    ? yield* deriving(task, { kind: 'conflict', reason: wishes.reason }, budget)
    : yield* told(task, proof, premises, stop);
  return { ...evidence, ...(derivation && { derivation }) };
}

function evidenceFrom(
  certificate: Certificate,
  flaw: string | undefined,
  wishes: Wishes,
): Evidence {
  if (flaw) return { status: 'failed', flaw };
  return { status: 'checked', ...(wishes.certificate && { certificate }) };
}

/** Nothing if no proof was found, or if the checker rejects it. */
export function* deriving(
  task: SatisfiabilityTask,
  question: Question,
  budget: Budget,
): Search<Derivation | undefined> {
  const { stop } = new Inquiry(budget);
  const whole = openTask(task);
  const parts = task.parts && restoreParts(whole.formulas, task.parts);
  const [refuted, involved] = parts ? posed(question, whole, parts) : [whole, []];
  const formulas = conjunctsIn(refuted.requirements);
  const proof = yield* prove(problemOf(whole.formulas, formulas, whole), WORK_ON_REQUEST, stop);
  if (!proof || flawOf(certificateOf(proof.ledger, proof.inferences), refuted)) return undefined;
  return yield* told(task, proof, premisesOf(formulas, parts, involved), stop);
}

/** The problem that was refuted, and the parts that are in it. */
function posed(question: Question, whole: Problem, all: Parts): [Problem, readonly number[]] {
  switch (question.kind) {
    case 'conflict': {
      const reason = question.reason ?? { parts: [...all.parts.keys()], minimal: false };
      return [conflictProblem(whole, all, reason), reason.parts];
    }
    case 'dead-rule': {
      const { dead } = question;
      return [deadRuleProblem(whole, all, dead), [all.rules[dead.rule].part, ...dead.parts]];
    }
    case 'clash': {
      const { clash } = question;
      const own = clash.rules.map((rule) => all.rules[rule].part);
      return [clashProblem(whole, all, clash), [...own, ...clash.parts]];
    }
  }
}

function conjunctsIn(formulas: readonly Formula[]): Formula[] {
  return [...new Set(formulas.flatMap((formula) => conjunctsOf(formula)))];
}

/** Of two parts that say the same, the one that is `involved` gets the credit, or else the first. */
function premisesOf(
  formulas: readonly Formula[],
  all?: Parts,
  involved?: readonly number[],
): Premises {
  const owners = new Map<Formula, number>();
  for (const part of (involved ?? [...(all?.parts.keys() ?? [])]).toReversed()) {
    for (const conjunct of all ? conjunctsOf(all.parts[part].formula) : [])
      owners.set(conjunct, part);
  }
  return new Map(formulas.map((formula) => [formula, owners.get(formula)]));
}

/** Another engine's proof is often the easier one to read, so each has a try. */
function* told(
  task: SatisfiabilityTask,
  first: Proof,
  premises: Premises,
  stop: Stop,
): Search<Derivation | undefined> {
  const inWords = [...premises.values()].some((part) => part !== undefined);
  const spelling = { step: task.step, inWords };
  const { problem } = first;
  let best: Derivation | undefined;
  for (const tracer of tracersFor(problem)) {
    const proof =
      tracer === first.tracer ? first : yield* prove(problem, SECOND_OPINION_WORK, stop, [tracer]);
    if (
      !proof ||
      (proof !== first && flawOf(certificateOf(proof.ledger, proof.inferences), problem))
    )
      continue;
    const { value } = yield* runInSlices((meter) => derive(proof, premises, spelling, meter), stop);
    if (value && (!best || lengthOf(value) < lengthOf(best))) best = value;
  }
  return best;
}

function lengthOf(derivation: Derivation): number {
  const count = (steps: readonly DerivationStep[]): number =>
    steps.reduce((sum, { cases = [] }) => sum + 1 + count(cases.flat()), 0);
  return derivation.kind === 'steps' ? count(derivation.steps) : Infinity;
}
