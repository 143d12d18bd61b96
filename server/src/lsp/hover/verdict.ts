// The hover of a spec or check, and of a requirement in a conflict.

import { verdictWordsOf, notesOf } from '../../checking/advice.js';
import {
  conflictsOf,
  furtherConflictSentences,
  repairSentences,
} from '../../checking/conflicts.js';
import type { Member } from '../../checking/conflicts.js';
import {
  breachSentence,
  drawWitness,
  headlineOf,
  NOT_CHECKED,
  orderAdviceOf,
  pictureOf,
} from '../../checking/explanation.js';
import type { Picture } from '../../checking/explanation.js';
import { duration, OUTCOME_SIGNS, outcomeOf } from '../../checking/verdict.js';
import type { Checked } from '../../checking/verdict.js';
import { profileOf } from '../../core/profile.js';
import type { Profile } from '../../core/profile.js';
import type { Task } from '../../core/contract/task.js';
import { clockOf } from '../../picture/clock.js';
import type { TrackedCheck } from '../tracked-check.js';
import { code, paragraph, RULE } from './page.js';
import type { Block } from './page.js';
import { evidenceBlocks, whyBlocks } from './why.js';

const STYLE = { width: 64 };
const MOST_REQUIREMENTS = 10;
const MOST_CONFLICTS = 3;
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

function modelWithout(
  { advice, check }: Checked,
  conflict: number,
  { part, name }: Member,
): Block[] {
  const model = advice?.modelsWithout.find((one) => one.conflict === conflict && one.part === part);
  const title = `Without ${name}, the others have a model`;
  const style = { ...STYLE, clock: clockOf(check.task) };
  return pictureBlocks(model && drawWitness(title, model.witness, style));
}

function readingBlock({ name, reading }: Omit<Member, 'requirement'>): Block {
  return paragraph(reading(), `${name}:`);
}

function resultBlocks(checked: Checked): Block[] {
  const { result } = checked;
  const title = `${OUTCOME_SIGNS[outcomeOf(checked)]} ${verdictWordsOf(checked)}`;
  const advice = orderAdviceOf(checked);
  const conflict = conflictsOf(checked).at(0)?.members.slice(0, MOST_REQUIREMENTS) ?? [];
  const sentences = [
    ...furtherConflictSentences(checked).slice(0, MOST_REQUIREMENTS),
    ...repairSentences(checked),
  ];
  return [
    paragraph(`· ${result.engine} · ${duration(result.milliseconds)}`, title),
    paragraph(headlineOf(checked)),
    ...sentences.map((sentence) => paragraph(sentence)),
    ...notesOf(checked)
      .filter(({ severity }) => severity === 'warning')
      .slice(0, MOST_REQUIREMENTS)
      .map(({ message }) => paragraph(message)),
    ...(advice ? [paragraph(advice)] : []),
    ...(result.breaches ?? [])
      .slice(0, MOST_REQUIREMENTS)
      .map((breach) => paragraph(breachSentence(checked, breach))),
    ...whyBlocks(checked),
    ...conflict.map(readingBlock),
    ...conflict.flatMap((member) => modelWithout(checked, 0, member)),
    ...pictureBlocks(pictureOf(checked, STYLE)),
    ...evidenceBlocks(checked),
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

/** Empty unless the requirement is in a conflict. */
export function conflictPage(checked: Checked, requirement: number): Block[] {
  const pages = conflictsOf(checked).flatMap(({ members }, conflict) => {
    const own = members.find((member) => member.requirement === requirement);
    if (!own || members.length < 2) return [];
    const others = members.filter((member) => member !== own).slice(0, MOST_REQUIREMENTS);
    return [[...others.map(readingBlock), ...modelWithout(checked, conflict, own)]];
  });
  return pages
    .slice(0, MOST_CONFLICTS)
    .flatMap((page, index) => [
      paragraph(index === 0 ? 'It conflicts with:' : 'It also conflicts with:'),
      ...page,
    ]);
}
