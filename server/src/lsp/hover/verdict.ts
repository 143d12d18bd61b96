// The hover of a spec or check, and of a requirement in a conflict.

import {
  breachSentence,
  conflictOf,
  drawWitness,
  hasParts,
  headlineOf,
  NOT_CHECKED,
  orderAdviceOf,
  pictureOf,
} from '../../checking/explanation.js';
import type { Picture } from '../../checking/explanation.js';
import {
  duration,
  OUTCOME_SIGNS,
  outcomeOf,
  VERDICT_WORDS,
  verdictOf,
} from '../../checking/verdict.js';
import type { Checked } from '../../checking/verdict.js';
import { profileOf } from '../../core/profile.js';
import type { Profile } from '../../core/profile.js';
import type { Task } from '../../core/contract/task.js';
import type { TrackedCheck } from '../tracked-check.js';
import { code, paragraph, RULE } from './page.js';
import type { Block } from './page.js';

const STYLE = { width: 64 };
const MOST_REQUIREMENTS = 10;
const WITHOUT_RESULT = {
  broken: NOT_CHECKED,
  idle: 'Not checked yet. Save the file to check it.',
  queued: 'Waiting to be checked…',
  running: 'Checking…',
  done: '',
};

const profiles = new WeakMap<Task, Profile>();

function pictureBlocks(picture: Picture | undefined): Block[] {
  return picture ? [paragraph(picture.heading), code(picture.lines)] : [];
}

function modelWithout({ check, advice }: Checked, requirement: number): Block[] {
  const model = advice?.modelsWithout.find((one) => one.requirement === requirement);
  const title = `Without ${check.requirements[requirement].name}, the others have a model`;
  return pictureBlocks(model && drawWitness(title, model.witness, STYLE));
}

function readingBlock({ check }: Checked, requirement: number): Block {
  const one = check.requirements[requirement];
  return paragraph(one.reading(), `${one.name}:`);
}

function conflictIndices(checked: Checked): readonly number[] {
  const isShown = hasParts(checked) && conflictOf(checked).length > 0;
  return (isShown && checked.result.conflict?.requirements) || [];
}

function resultBlocks(checked: Checked): Block[] {
  const { result } = checked;
  const title = `${OUTCOME_SIGNS[outcomeOf(checked)]} ${VERDICT_WORDS[verdictOf(checked)]}`;
  const advice = orderAdviceOf(checked);
  const conflict = conflictIndices(checked).slice(0, MOST_REQUIREMENTS);
  return [
    paragraph(`· ${result.engine} · ${duration(result.milliseconds)}`, title),
    paragraph(headlineOf(checked)),
    ...(advice ? [paragraph(advice)] : []),
    ...(result.breaches ?? [])
      .slice(0, MOST_REQUIREMENTS)
      .map((breach) => paragraph(breachSentence(checked, breach))),
    ...conflict.map((requirement) => readingBlock(checked, requirement)),
    ...conflict.flatMap((requirement) => modelWithout(checked, requirement)),
    ...pictureBlocks(pictureOf(checked, STYLE)),
  ];
}

function profileBlocks(task: Task): Block[] {
  const profile = profiles.get(task) ?? profileOf(task);
  profiles.set(task, profile);
  const title = `Fragment: ${profile.fragment || 'propositional'}.`;
  return [RULE, paragraph(profile.sentences.join(' '), title)];
}

export function verdictPage({ check, checked, state }: TrackedCheck): Block[] {
  const waiting = `${WITHOUT_RESULT[state.status]} ${state.established ?? ''}`;
  return [
    ...(checked ? resultBlocks(checked) : [paragraph(waiting)]),
    ...(check.task ? profileBlocks(check.task) : []),
  ];
}

/** Empty unless the requirement is in the conflict. */
export function conflictPage(checked: Checked, requirement: number): Block[] {
  const conflict = conflictIndices(checked);
  if (conflict.length < 2 || !conflict.includes(requirement)) return [];
  const others = conflict.filter((index) => index !== requirement).slice(0, MOST_REQUIREMENTS);
  return [
    paragraph('It conflicts with:'),
    ...others.map((index) => readingBlock(checked, index)),
    ...modelWithout(checked, requirement),
  ];
}
