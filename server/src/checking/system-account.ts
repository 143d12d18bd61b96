// Puts the result of a check on a system into words.

import type { SystemTask } from '../core/contract/task.js';
import { counted } from '../core/kit/wording.js';
import { restore } from '../core/logic/table.js';
import { Formulas } from '../core/logic/formulas.js';
import { lettersOf } from '../core/logic/traverse.js';
import type { CheckReport } from './report.js';
import type { Checked } from './verdict.js';

/** Longer numbers are rounded. */
const MOST_DIGITS = 15;

/** "1,024 states", or "1.3 × 10^36 states". Nothing if the number is not known. */
export function statesOf({ result: { states } }: Checked): string | undefined {
  if (states === undefined) return undefined;
  if (states.length <= MOST_DIGITS) return counted(Number(states), 'state');
  return `${states[0]}.${states[1]} × 10^${states.length - 1} states`;
}

/** Nothing unless the check is on a system and has a verdict. `but` qualifies one that holds. */
export function systemHeadline(checked: Checked, but: string): string | undefined {
  const { check, result } = checked;
  const { task } = check;
  if (task?.kind !== 'system' || (result.verdict !== 'holds' && result.verdict !== 'fails'))
    return undefined;
  const name = check.subject?.name ?? 'The system';
  const states = statesOf(checked);
  const covered = states ? ` It has ${states} that can be reached.` : '';
  const steps = counted(
    (result.witness && 'steps' in result.witness ? result.witness.steps.length : 1) - 1,
    'step',
  );
  const holds = result.verdict === 'holds';
  if (!task.claim) {
    if (holds) return `${name} satisfies the formula${but}.${covered}`;
    const isPrefix = task.semantics.paths === 'traces' && result.witness?.kind === 'track';
    const sequel = isPrefix
      ? ' The path below goes on for ever, and breaks it however it does.'
      : '';
    return `${name} does not satisfy the formula.${sequel}`;
  }
  const [first, second] = restore(new Formulas(), task.table).map(
    (root) => `'${lettersOf(root)[0]}'`,
  );
  switch (task.claim.kind) {
    case 'keeps':
      return holds
        ? `${name} keeps ${first} in every state.${covered}`
        : `${name} does not keep ${first}: it is false after ${steps}.`;
    case 'reaches':
      return holds
        ? `${name} reaches ${first} in ${steps}.`
        : `${name} never reaches ${first}.${covered}`;
    case 'leads': {
      const { within } = task.claim;
      const deadline = within === undefined ? '' : ` within ${counted(within, 'step')}`;
      if (holds) return `In ${name}, ${first} always leads to ${second}${deadline}.${covered}`;
      return `In ${name}, ${first} does not always lead to ${second}${deadline}: ${whyNot(checked, task, within)}.`;
    }
  }
}

function whyNot(
  { result: { witness } }: Checked,
  { system }: SystemTask,
  within = Infinity,
): string {
  if (witness?.kind === 'track') {
    const [from, to] = witness.focus ?? [0, 0];
    return to - from >= within ? 'this run takes longer' : 'this run comes to a dead end first';
  }
  if (system.kind === 'explicit') return 'this run waits for ever';
  if (system.actions.some(({ fairness }) => fairness)) return 'this fair run waits for ever';
  return "this run waits for ever. To rule out runs that pass over an action, write 'fair action'";
}

/** A report promises a witness with every `fails`, so a state that is never reached gets one too. */
export function systemReportOf({
  check,
  result,
}: Checked): Pick<CheckReport, 'states' | 'witness'> {
  const { states, verdict, witness } = result;
  const isShown = check.claim === 'reaches' && (verdict === 'holds' || verdict === 'fails');
  return {
    ...(isShown && { witness: witness ?? { kind: 'unreached' } }),
    ...(states !== undefined && { states }),
  };
}
