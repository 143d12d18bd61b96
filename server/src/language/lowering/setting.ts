// What the options of a check change in the reading of its text, and which text they rule out.

import { addingStatement } from '../fixes.js';
import type * as ast from '../generated/ast.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import { quoted } from '../text.js';
import { millisecondsOf } from '../time.js';
import type { Expander, Setting } from './expander.js';
import type { Settled, Target } from './options.js';
import type { Subject } from './subject.js';

export function settingOf(
  { step, valuation }: Settled,
  file: ast.File,
  subject?: Subject,
): Setting {
  const clock = { file, ...(step && { step: millisecondsOf(step.word), option: step }) };
  const isLocal = valuation === 'local';
  if (subject?.kind !== 'log') return { clock, isLocal };
  const signals = new Set(subject.source.signals.map(({ signal }) => signal));
  return { clock: { ...clock, exact: true }, isLocal, signals };
}

/** A letter that is free on each interval has no value at a point, for `dur` to count. */
export function checkConditions(
  { readAtPoints }: Expander,
  { target, valuation }: { target: Target } & Settled,
  file: ast.File,
  { names, report }: { readonly names: Names; readonly report: Report },
): void {
  if (target === 'system' || valuation !== 'free') return;
  for (const [letter, place] of readAtPoints) {
    const keyword = names.letters.get(letter.split('(')[0])?.$container.keyword;
    const otherwise =
      keyword === 'event'
        ? `'count(${letter})' to count it`
        : `'running(${letter})' for the points at which it is under way`;
    const advice = keyword
      ? `Write ${otherwise}.`
      : `Declare 'signal ${letter}', or write ${otherwise}.`;
    const message = `${quoted(letter)} holds on whole intervals, so it has no value at a point. ${advice}`;
    const fix =
      keyword || letter.includes('(') ? undefined : addingStatement(`signal ${letter}`, file);
    report.add('meaningless-operator', message, place, { fix });
  }
}
