// The sentences that explain a result. The command line and the editor say the same things.

import type { Order } from '../core/contract/problem.js';
import type { Breach, Result } from '../core/contract/result.js';
import { counted, listed } from '../core/kit/wording.js';
import { clockOf, timeText } from '../picture/clock.js';
import type { Clock } from '../picture/clock.js';
import { sketchOf } from '../picture/sketch-of.js';
import { renderText } from '../picture/text.js';
import type { Paint } from '../picture/text.js';
import { caveatOf } from './advice.js';
import { conflictClause, conflictsOf, furtherConflictSentences } from './conflicts.js';
import { hasParts, MOST_NAMES, repairSentences } from './conflicts.js';
import { caseTitle, LogAccount } from './logs/account.js';
import { systemHeadline } from './system-account.js';
import { asksValidity, outcomeOf, verdictOf } from './verdict.js';
import type { Checked } from './verdict.js';

export const NOT_CHECKED = 'Not checked: it has an error, or uses something that has.';

const ORDER_WORDS: Readonly<Record<Order, string>> = {
  finite: 'finite orders',
  naturals: 'the naturals',
  integers: 'the integers',
  rationals: 'the rationals',
  reals: 'the reals',
  discrete: 'discrete orders',
  dense: 'dense orders',
  linear: 'linear orders',
  trees: 'trees',
  partial: 'partial orders',
};
const MOST_PICTURE_LINES = 30;

function overOrder({ check: { task } }: Checked): string {
  return task?.kind === 'satisfiability' ? ` over ${ORDER_WORDS[task.semantics.order]}` : '';
}

/** One or two sentences that give the verdict, with one of its conflicts. */
export function headlineOf(checked: Checked, conflict = conflictsOf(checked).at(0)): string {
  const { check, result } = checked;
  const log = LogAccount.of(checked);
  if (log) return log.headline;
  const subject = check.claim === 'spec' ? check.name : 'The formula';
  const model = check.subject?.name ?? 'The model';
  const caveat = caveatOf(checked);
  const but =
    outcomeOf(checked) === 'fail' ? ', against the claim' : caveat ? `, but ${caveat}` : '';
  const ofSystem = systemHeadline(checked, but);
  if (ofSystem) return ofSystem;
  const reason = conflict ? `: ${conflictClause(checked, conflict)}` : '.';
  switch (verdictOf(checked)) {
    case 'sat':
      return `${subject} is satisfiable${overOrder(checked)}${but}.`;
    case 'unsat':
      return `${subject} is unsatisfiable${overOrder(checked)}${caveat ? `${but}.` : reason}`;
    case 'valid':
      return `The formula is valid${overOrder(checked)}${but}${caveat ? '.' : reason}`;
    case 'invalid':
      return `The formula is not valid${overOrder(checked)}.`;
    case 'holds':
      return `${model} satisfies the formula${but}.`;
    case 'fails':
      return `${model} does not satisfy the formula.`;
    case 'unknown':
      return sentence(result.reason ?? 'No verdict');
  }
}

function sentence(text: string): string {
  return text.endsWith('.') ? text : `${text}.`;
}

/** The orders over which an unsatisfiable spec has a model, the nearest first. */
export function otherOrdersOf({ advice }: Checked): readonly Order[] {
  return advice?.satisfiableOver ?? [];
}

/** "No finite model; satisfiable over naturals." */
export function orderAdviceOf(checked: Checked): string | undefined {
  const { task } = checked.check;
  const orders = otherOrdersOf(checked);
  if (orders.length === 0 || task?.kind !== 'satisfiability') return undefined;
  const { order } = task.semantics;
  const none = order === 'finite' ? 'No finite model' : `No model over ${order}`;
  return `${none}; satisfiable over ${listed(orders)}.`;
}

export function breachSentence(
  checked: Checked,
  { requirement, intervals, count, uncounted }: Breach,
): string {
  const name = hasParts(checked) ? checked.check.requirements[requirement].name : 'The formula';
  if (count === 0) return `${name} does not hold on this timeline.`;
  const time = (point: number): string => timeText(point, 0, clockOf(checked.check.task));
  const shown = intervals.slice(0, MOST_NAMES).map(([x, y]) => `[${time(x)}, ${time(y)}]`);
  const more = count - shown.length;
  const places = more > 0 ? [...shown, counted(more, 'more interval')] : shown;
  if (uncounted) places.push('more intervals than could be counted');
  return `${name} is broken on ${listed(places)}.`;
}

export interface Picture {
  readonly heading: string;
  readonly lines: readonly string[];
}

export interface PictureStyle {
  readonly width?: number;
  readonly paint?: Paint;
  readonly clock?: Clock;
}

export function drawWitness(
  title: string,
  witness: NonNullable<Result['witness']>,
  style: PictureStyle = {},
): Picture {
  const sketch = sketchOf(witness, style.clock);
  return { heading: `${title}: ${sketch.summary}`, lines: renderText(sketch, style) };
}

/** Of a spec it is the scenario, since the smallest model is mostly one in which nothing happens. */
export function shownWitnessOf({ check, result, advice }: Checked): Result['witness'] {
  return (check.claim === 'spec' && advice?.scenario?.witness) || result.witness;
}

export function pictureOf(checked: Checked, style: PictureStyle = {}): Picture | undefined {
  const witness = shownWitnessOf(checked);
  const clock = clockOf(checked.check.task);
  return witness && drawWitness(witnessTitle(checked), witness, { ...style, clock });
}

export function witnessTitle(checked: Checked): string {
  const { check, result } = checked;
  if (result.log)
    return caseTitle(result.log.shown?.case ?? '', result.log.shown?.excerpt ?? false);
  if (result.verdict === 'error') return 'Path to the error';
  if (check.claim === 'reaches') return 'Path there';
  if (check.task?.kind === 'timeline') return 'Timeline';
  return result.verdict === 'sat' && !asksValidity(check) ? 'Model' : 'Counterexample';
}

/** The verdict with its reasons, on one line; for a failure, also the witness, on further lines. */
export function accountOf(checked: Checked): string {
  const breaches = (checked.result.breaches ?? []).slice(0, MOST_NAMES);
  const sentences = [
    headlineOf(checked),
    furtherConflictSentences(checked),
    repairSentences(checked),
    orderAdviceOf(checked) ?? [],
    breaches.map((breach) => breachSentence(checked, breach)),
  ];
  const line = sentences.flat().join(' ');
  const log = LogAccount.of(checked);
  if (log) return [line, ...log.breachLines(1), ...log.notes].join('\n');
  const picture = outcomeOf(checked) === 'pass' ? undefined : pictureOf(checked);
  if (!picture) return line;
  const rest = picture.lines.length > MOST_PICTURE_LINES ? ['…'] : [];
  return [line, picture.heading, ...picture.lines.slice(0, MOST_PICTURE_LINES), ...rest].join('\n');
}
