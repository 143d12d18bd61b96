// The part of a verdict's hover that says why, in short, and what the verdict rests on.

import { argumentsOf, tell } from '../../checking/derivation/arguments.js';
import { plainText } from '../../checking/derivation/sentence.js';
import { evidenceSentence } from '../../checking/evidence.js';
import type { Checked } from '../../checking/verdict.js';
import { counted } from '../../core/kit/wording.js';
import { paragraph } from './page.js';
import type { Block } from './page.js';

const MOST_STEPS = 6;

export function whyBlocks(checked: Checked): Block[] {
  const derivation = checked.evidence?.derivation;
  const [argument] = argumentsOf(checked);
  if (!argument || derivation?.kind !== 'steps') return [];
  const { lines } = tell(checked, argument, derivation);
  // Of a long one: the steps before any cases.
  const shown =
    lines.length <= MOST_STEPS
      ? lines
      : lines.filter(({ depth }) => depth === 0).slice(0, MOST_STEPS - 1);
  const more = lines.length - shown.length;
  return [
    paragraph(argument.opening ?? '', 'Why.'),
    ...shown.map(({ step, sentence }) => paragraph(plainText(sentence), `${step?.number}.`)),
    ...(more > 0
      ? [paragraph(`… and ${counted(more, 'more step')}, which the witness panel shows.`)]
      : []),
  ];
}

export function evidenceBlocks(checked: Checked): Block[] {
  const evidence = evidenceSentence(checked);
  return evidence ? [paragraph(evidence.sentence, `Evidence: ${evidence.word}.`)] : [];
}
