// Lowers what a check is about, a system or a timeline, and compares its letters with the check's.

import type { SystemDescription } from '../../core/evidence/witnesses/system/description.js';
import type { Timeline } from '../../core/contract/task.js';
import type * as ast from '../generated/ast.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import type { Survey } from '../validation/survey.js';
import type { Layouts } from './conditions.js';
import { Expander } from './expander.js';
import type { Surroundings } from './expander.js';
import { lowerExplicit } from './explicit-system.js';
import type { LogSubject } from './log-check.js';
import { withSignals } from './signal-rows.js';
import { isTimed, lowerTimeline } from './timeline.js';
import { BOOLEAN_VALUES, lowerVariables } from './variable-system.js';

export interface SystemSubject {
  readonly kind: 'system';
  readonly node: ast.System;
  readonly system: SystemDescription;
  readonly layouts: Layouts;
  readonly letters: ReadonlySet<string>;
}

export type Subject = { readonly letters: ReadonlySet<string> } & (
  | SystemSubject
  | LogSubject
  | { readonly kind: 'timeline'; readonly node: ast.Timeline; readonly timeline: Timeline }
);

/** Stands for a timeline that each check must lower for itself. */
const UNSETTLED: Timeline = { from: 0, to: 0, letters: [], same: [] };

/** The subject as one check reads it. */
export function subjectIn(
  expander: Expander,
  subject: Subject,
  surroundings: Surroundings,
  report: Report,
): Subject {
  if (subject.kind !== 'timeline') return subject;
  const { node } = subject;
  const plain =
    subject.timeline === UNSETTLED ? lowerTimeline(node, expander, report) : subject.timeline;
  return {
    ...subject,
    timeline: withSignals(plain, node, expander, { names: surroundings.names, report }),
  };
}

export function lowerSubject(
  node: ast.System | ast.Timeline,
  surroundings: Surroundings,
  report: Report,
): Subject | undefined {
  if (node.$type === 'Timeline') {
    const expander = new Expander(surroundings);
    const letters = new Set(
      node.rows.flatMap(({ letter }) => (letter ? expander.letterOf(letter) : [])),
    );
    const timeline = isTimed(node, expander) ? UNSETTLED : lowerTimeline(node, expander, report);
    return { kind: 'timeline', node, timeline, letters };
  }
  const isExplicit = node.members.length === 0 || node.members[0].$type === 'State';
  const stranger = node.members.find(({ $type }) => ($type === 'State') !== isExplicit);
  if (stranger) {
    const message = 'A system has either states, or variables, actions and labels; not both.';
    throw new Fault('bad-system', message, sourceOf(stranger, 'name'));
  }
  const lowered = isExplicit
    ? { system: lowerExplicit(node, new Expander(surroundings), report), layouts: new Map() }
    : lowerVariables(node, surroundings, report);
  return (
    lowered && { kind: 'system', node, ...lowered, letters: new Set(lettersOf(lowered.system)) }
  );
}

function lettersOf(system: SystemDescription): string[] {
  if (system.kind === 'explicit') return system.states.flatMap(({ labels }) => labels);
  const flags = system.variables.filter(({ valueNames }) => valueNames === BOOLEAN_VALUES);
  return [...system.labels, ...flags].map(({ name }) => name);
}

/** A Boolean variable is a letter too, unless a label has its name. */
export function withLabelsFor(system: SystemDescription, used: Expander): SystemDescription {
  if (system.kind === 'explicit') return system;
  const labelled = new Set(system.labels.map(({ name }) => name));
  const more = system.variables.flatMap(({ name, valueNames }, index) => {
    const isWanted = valueNames === BOOLEAN_VALUES && used.letters.has(name) && !labelled.has(name);
    return isWanted ? [{ name, condition: { kind: 'variable', index } as const }] : [];
  });
  return more.length === 0 ? system : { ...system, labels: [...system.labels, ...more] };
}

const LETTER_WARNINGS_IN_A_CHECK = 20;

export function warnAboutLetters(subject: Subject, used: Expander, report: Report): void {
  // A log's letters are known only once its file is read.
  if (subject.kind === 'log') return;
  const strangers = [...used.letters].filter(
    ([letter]) => !subject.letters.has(letter) && !used.bound.has(letter),
  );
  for (const [letter, use] of strangers.slice(0, LETTER_WARNINGS_IN_A_CHECK)) {
    const meant = nearest(letter, subject.letters);
    const replacement = use.text === letter ? meant : undefined;
    const fact = `${quoted(subject.node.name)} never mentions the letter ${quoted(letter)}`;
    const isDeadlock = letter === 'deadlock' && subject.kind === 'system';
    const advice = isDeadlock
      ? ` For dead ends, write 'check ${subject.node.name} keeps !deadlock'.`
      : didYouMean(meant);
    const message = `${fact}, so it is false everywhere.${advice}`;
    report.add('unknown-letter', message, use, { replacement });
  }
}

/** A declaration hides the letter of its name, which is rarely what a system's author wants. */
export function warnAboutHiding(subject: Subject, { uses }: Survey, report: Report): void {
  for (const [{ name }, use] of uses) {
    if (use.$type === 'Subject' || !subject.letters.has(name)) continue;
    const owner = quoted(subject.node.name);
    const message = `This is the declaration ${quoted(name)}, not the letter of ${owner}.`;
    report.add('hidden-letter', message, use);
  }
}
