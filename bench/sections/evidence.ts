// How many refutations get a certificate, and what that costs beside the verdict.
//
// The cases are the refuted ones of the conformance files and the random workloads. Each time is the
// median of three warm runs on one thread. The verdict includes shrinking its conflict. Its evidence
// is the search for a certificate on the usual budget, also where that fails, and the checker's run.
// The added time compares the median of both together with that of the verdicts alone.

import { certifying } from '../../server/src/core/certify.js';
import type { Task } from '../../server/src/core/contract/task.js';
import { finish } from '../../server/src/core/contract/work.js';
import { decide } from '../../server/src/core/decide.js';
import { verify } from '../../server/src/core/evidence/certificates/verify.js';
import { casesOf } from '../load.js';
import { median, metOrMissed, printHeading, printRow, reportWrong, time } from '../report.js';
import type { Workload } from '../workloads.js';

const ROUNDS = 3;
const BUDGET = { milliseconds: 10_000 };

interface Refuted {
  readonly isChecked: boolean;
  readonly verdict: number;
  /** Finding the certificate and checking it, or trying in vain. */
  readonly evidence: number;
  /** The checker's share of that. */
  readonly checker: number;
}

/** The result, and the median of a few times. */
function timed<T>(action: () => T): [T, number] {
  const runs = Array.from({ length: ROUNDS }, () => {
    const started = performance.now();
    return [action(), performance.now() - started] as const;
  });
  return [runs[0][0], median(runs.map(([, taken]) => taken))];
}

function measure(name: string, task: Task): Refuted | undefined {
  if (task.kind !== 'satisfiability' || decide(task, BUDGET).verdict !== 'unsat') return undefined;
  const [result, verdict] = timed(() => decide(task, BUDGET));
  const [{ status, flaw }, evidence] = timed(() => finish(certifying(task, result, {}, BUDGET)));
  if (status === 'failed') reportWrong(`the certificate of ${name} is rejected: ${flaw}`);
  const { certificate } =
    status === 'checked' ? finish(certifying(task, result, { certificate: true }, BUDGET)) : {};
  const [, checker] = timed(() => certificate && verify(certificate, task, () => undefined));
  return { isChecked: status === 'checked', verdict, evidence, checker };
}

function summary(name: string, all: readonly Refuted[]): { share: number; added: number } {
  const checked = all.filter(({ isChecked }) => isChecked);
  const alone = median(all.map(({ verdict }) => verdict));
  const together = median(all.map(({ verdict, evidence }) => verdict + evidence));
  const checker = median(checked.map((one) => one.checker));
  printRow([name, all.length, checked.length, time(alone), time(together), time(checker)]);
  return { share: checked.length / all.length, added: together / alone - 1 };
}

export async function runEvidence(workloads: readonly Workload[]): Promise<void> {
  const columns = [
    'Refuted',
    'Checked',
    'Median verdict',
    'With its evidence',
    'The checker alone',
  ];
  printHeading('Certificates', ['Workload', ...columns]);
  const all: Refuted[] = [];
  for (const workload of workloads) {
    const cases = await casesOf(await workload.text(), workload.path);
    const wanted = cases.filter(({ claim }) => claim !== 'sat' && claim !== 'invalid');
    const refuted = wanted.flatMap(({ name, task }) => measure(name, task) ?? []);
    if (refuted.length > 0) summary(workload.name, refuted);
    all.push(...refuted);
  }
  const { share, added } = summary('all', all);
  const percent = (ratio: number): string => `${Math.round(100 * ratio)}%`;
  printHeading('Targets for certificates', ['Measure', 'Found', 'Target', '']);
  printRow(['Refutations that are checked', percent(share), '90%', metOrMissed(share >= 0.9)]);
  printRow([
    'Time that evidence adds to the median',
    percent(added),
    '50%',
    metOrMissed(added <= 0.5),
  ]);
}
