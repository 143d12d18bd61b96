// Confirms a certificate of either kind against a task, with no search.

import { openTask } from '../../contract/open-task.js';
import type { Task } from '../../contract/task.js';
import type { Certificate } from './certificate.js';
import { flawOf } from './check.js';
import { flawOfInvariant } from './invariant.js';
import { unwantedIn } from './unwanted.js';
import { flawOfWords } from './words.js';

export type Verification =
  { readonly verdict: 'unsat' | 'holds' | 'fails' } | { readonly flaw: string };

/** `spend` is told of the work on an invariant, which has no bound in the size of the certificate. */
export function verify(
  certificate: Certificate,
  task: Task,
  spend: (steps: number) => void,
): Verification {
  switch (certificate.kind) {
    case 'words':
    case 'refutation': {
      if (task.kind !== 'satisfiability')
        return { flaw: 'it is about a formula, and the check is not' };
      const problem = openTask(task);
      const flaw =
        certificate.kind === 'words'
          ? flawOfWords(certificate, problem, spend)
          : flawOf(certificate, problem);
      return flaw ? { flaw } : { verdict: 'unsat' };
    }
    case 'invariant': {
      const unwanted = task.kind === 'system' ? unwantedIn(task) : undefined;
      if (!unwanted)
        return { flaw: 'it is an invariant, and the check is not about which states are reached' };
      const flaw = flawOfInvariant(certificate, unwanted, spend);
      return flaw ? { flaw } : { verdict: unwanted.verdict };
    }
  }
}
