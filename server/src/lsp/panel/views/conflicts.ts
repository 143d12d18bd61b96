// Every conflict of a check, each with its parts in words, and on request a model of all its parts
// but one. For a check that wanted the refutation, these are the requirements that it needs.

import { conflictClause, conflictsOf, isPlainConflict } from '../../../checking/conflicts.js';
import { membersOf } from '../../../checking/conflicts.js';
import type { Member } from '../../../checking/conflicts.js';
import { wantsModel } from '../../../checking/verdict.js';
import type { Checked } from '../../../checking/verdict.js';
import type { Block, Line, Span } from '../blocks.js';
import type { View, ViewContext } from './view.js';

const MOST_MEMBERS = 100;

export function nameSpan({ name, uri, range }: Omit<Member, 'requirement'>): Span {
  return { text: name, source: { uri, range } };
}

export function readingLine(member: Omit<Member, 'requirement'>): Line {
  return [nameSpan(member), `: ${member.reading()}.`];
}

function conflictBlocks({ checked, task, figure }: ViewContext, state: unknown): Block[] {
  const models = checked.advice?.modelsWithout ?? [];
  const noun = wantsModel(checked.check) ? 'Conflict' : 'Reason';
  return conflictsOf(checked).flatMap((conflict, index): Block[] => {
    const own = [...models.entries()].filter(([, model]) => model.conflict === index);
    const without = (part: number): string => `Model without ${checked.check.parts[part].name}`;
    const choices = own.map(([key, { part }]) => ({
      text: without(part),
      ...(key !== state && { goTo: key }),
    }));
    const chosen = own.find(([key]) => key === state)?.[1];
    const { witness, part } = chosen ?? { part: 0 };
    return [
      { kind: 'heading', text: `${noun} ${index + 1}: ${conflictClause(checked, conflict)}` },
      { kind: 'list', items: conflict.members.slice(0, MOST_MEMBERS).map(readingLine) },
      ...(choices.length > 0 ? [{ kind: 'buttons', choices } as const] : []),
      ...(witness
        ? [figure(`${without(part)} (conflict ${index + 1})`, { task, witness, isPartial: true })]
        : []),
    ];
  });
}

function repairBlocks(checked: Checked): Block[] {
  const repairs = wantsModel(checked.check) ? (checked.advice?.repairs ?? []) : [];
  if (repairs.length === 0) return [];
  const items = repairs.map((parts) =>
    membersOf(checked, parts).flatMap((one, index) => [
      index > 0 ? ', ' : 'without ',
      nameSpan(one),
    ]),
  );
  return [
    { kind: 'heading', text: 'Smallest repairs: it is satisfiable' },
    { kind: 'list', items },
  ];
}

export const conflictsView: View = {
  id: 'conflicts',
  title: 'The requirements behind this answer',
  offer: (checked) =>
    conflictsOf(checked).some(({ members }) => members.length > 0) && !isPlainConflict(checked)
      ? 'open'
      : undefined,
  show: (context, state) => [...conflictBlocks(context, state), ...repairBlocks(context.checked)],
};
