// What the panel says of a check in words, in the sentences that hovers and the terminal use.

import { verdictWordsOf } from '../../checking/advice.js';
import {
  conflictOf,
  hasParts,
  isPlainConflict,
  repairSentences,
} from '../../checking/conflicts.js';
import { breachSentence, headlineOf } from '../../checking/explanation.js';
import { orderAdviceOf } from '../../checking/explanation.js';
import { duration, outcomeOf } from '../../checking/verdict.js';
import type { Checked } from '../../checking/verdict.js';
import type { Culprit, PageResult } from './protocol.js';
import { VIEWS } from './views/index.js';

const MOST_BREACHES = 10;
const MOST_CULPRITS = 100;
const LONGEST_ABOVE_A_PICTURE = 180;

/** Anything more than the verdict's own conflict has a view. */
function culpritsOf(checked: Checked): Culprit[] {
  const members = isPlainConflict(checked) ? conflictOf(checked) : [];
  return members.slice(0, MOST_CULPRITS).map(({ requirement, name, uri, range, reading }) => {
    return { requirement, name, uri, range, reading: reading() };
  });
}

function readingsOf(checked: Checked): string[] {
  const reading = hasParts(checked) ? undefined : checked.check.requirements.at(0)?.reading();
  const fits = reading && (!checked.result.witness || reading.length <= LONGEST_ABOVE_A_PICTURE);
  return fits ? [`In words: ${reading}.`] : [];
}

export function pageResultOf(checked: Checked, revision: number): PageResult {
  const { result } = checked;
  const breaches = (result.breaches ?? []).slice(0, MOST_BREACHES);
  const sentences = [
    headlineOf(checked),
    repairSentences(checked),
    orderAdviceOf(checked) ?? [],
    breaches.map((breach) => breachSentence(checked, breach)),
    (result.remarks ?? []).map(({ message }) => message),
    readingsOf(checked),
  ];
  return {
    revision,
    outcome: outcomeOf(checked),
    verdict: result.verdict === 'error' ? 'error' : verdictWordsOf(checked),
    effort: `${result.engine} · ${duration(result.milliseconds)}`,
    sentences: sentences.flat(),
    timedOut: result.timedOut ?? false,
    // The view of a log draws its cases itself.
    hasWitness: result.witness !== undefined && !result.log,
    conflict: culpritsOf(checked),
    views: VIEWS.flatMap((view) => {
      const offer = view.offer(checked);
      return offer ? [{ id: view.id, title: view.title, isOpen: offer === 'open' }] : [];
    }),
  };
}
