// What a verdict rests on. A witness has been confirmed before the verdict is given; a certificate
// is sought after it, and takes the verdict back if the checker rejects it.

import type { Advice } from '../core/contract/advice.js';
import type { Evidence, Wishes } from '../core/contract/evidence.js';
import type { Result } from '../core/contract/result.js';
import type { Task } from '../core/contract/task.js';
import type { Limits } from './decide.js';
import type { JobOptions } from './job.js';
import type { Workers } from './pool.js';
import type { Checked } from './verdict.js';

/** Whether the verdict is of a kind that a certificate may back. */
export function wantsCertificate(task: Task | undefined, { verdict, witness }: Result): boolean {
  if (task?.kind === 'satisfiability') return verdict === 'unsat';
  return task?.kind === 'system' && !witness && (verdict === 'holds' || verdict === 'fails');
}

/** Resolves to nothing if it was cancelled. */
export async function certifyIn(
  pool: Workers,
  task: Task,
  { result, advice }: { readonly result: Result; readonly advice?: Advice },
  wishes: Wishes,
  options: Limits & JobOptions,
): Promise<{ readonly evidence: Evidence; readonly milliseconds: number } | undefined> {
  const reason = advice?.conflicts.at(0);
  const request = {
    kind: 'certify',
    task,
    result,
    wishes: { ...wishes, reason },
    work: options.work,
  } as const;
  const completion = await pool.run(request, options);
  if (completion.status === 'cancelled') return undefined;
  const evidence: Evidence = completion.status === 'done' ? completion.reply : { status: 'engine' };
  return { evidence, milliseconds: completion.milliseconds };
}

/** The result as it stands once its evidence is known. */
export function inLightOf(result: Result, evidence: Evidence | undefined): Result {
  if (evidence?.status !== 'failed' || result.verdict === 'unknown') return result;
  const { fragment, engine, milliseconds } = result;
  const fault = `the certificate for the verdict of "${engine}" was rejected: ${evidence.flaw}`;
  const remarks = [
    { code: 'internal-error', message: `Internal error, please report it: ${fault}.` } as const,
  ];
  const reason = 'No verdict: its certificate did not pass the checker.';
  return { verdict: 'unknown', fragment, engine, milliseconds, reason, remarks };
}

/** Nothing without a verdict. */
export function evidenceOf({ check, result, evidence }: Checked): 'checked' | 'engine' | undefined {
  if (result.verdict === 'unknown' || result.verdict === 'error') return undefined;
  const isSearched = check.task?.kind === 'satisfiability' || check.task?.kind === 'system';
  return (isSearched && result.witness) || evidence?.status === 'checked' ? 'checked' : 'engine';
}

/** For the hover: the word of the report, and what it means here. */
export function evidenceSentence(checked: Checked): { word: string; sentence: string } | undefined {
  const { check, result, evidence } = checked;
  const word = evidenceOf(checked);
  if (!word) return undefined;
  if (word === 'checked') {
    const what = result.witness
      ? 'evaluator has confirmed the witness'
      : 'checker has confirmed a certificate';
    return { word, sentence: `An independent ${what}.` };
  }
  if (!wantsCertificate(check.task, result))
    return { word, sentence: 'The record was evaluated directly.' };
  const why = evidence ? 'No certificate was found' : 'There is no certificate yet';
  return { word, sentence: `${why}, so the verdict rests on the engine alone.` };
}
