// The audit of a log: a table of its rules, the breaches of one rule, and a case on a time axis.

import { caseTitle, LogAccount, TABLE_HEAD, takenText } from '../../../checking/logs/account.js';
import type { NamedRow } from '../../../checking/logs/account.js';
import type { LogBreach } from '../../../core/contract/log.js';
import { counted } from '../../../core/kit/wording.js';
import { printable } from '../../../core/records/log-error.js';
import type { Block, Line, ViewState } from '../blocks.js';
import type { View, ViewContext } from './view.js';

const PAGE = 8;

/** The rule whose breaches are listed, and the breach that is drawn. */
type Choice = readonly [rule: number, breach: number];

function choiceOf(
  state: ViewState | undefined,
  { rows }: LogAccount,
): [NamedRow, number] | undefined {
  const [rule, breach] = Array.isArray(state) ? (state as readonly unknown[]) : [];
  const chosen = rows.find(({ index }) => index === rule);
  if (chosen && typeof breach === 'number' && chosen.breaches[breach]) return [chosen, breach];
  const row = rows.find(({ broken }) => broken > 0) ?? rows.find(({ pending }) => pending > 0);
  return row && [row, Math.max(0, firstOf(row, false))];
}

function firstOf({ breaches }: NamedRow, pending: boolean): number {
  return breaches.findIndex((breach) => breach.pending === pending);
}

function rulesOf(account: LogAccount, current?: NamedRow): Block {
  const rows = account.rows.map((row) => {
    const [name, met, broken, notApplicable, pending] = account.cellsOf(row);
    const link = (text: string, isPending: boolean): Line => {
      const goTo: Choice = [row.index, firstOf(row, isPending)];
      return goTo[1] < 0 ? text : { text, goTo, style: isPending ? undefined : 'fail' };
    };
    const { uri, range } = row.requirement;
    const title: Line = { text: name, style: 'code', source: { uri, range } };
    const cells = [title, met, link(broken, false), notApplicable, link(pending, true)];
    return { cells, isCurrent: row === current };
  });
  return { kind: 'table', head: TABLE_HEAD, rows };
}

function breachesOf(account: LogAccount, row: NamedRow, current: number): Block[] {
  const { index: rule, breaches } = row;
  const first = current - (current % PAGE);
  const rows = breaches.slice(first, first + PAGE).map((breach, at) => ({
    cells: [
      { text: printable(breach.case) || 'show', goTo: [rule, first + at] },
      account.timeText(breach.from),
      breach.pending ? [{ text: 'pending: ', style: 'faint' } as const, breach.miss] : breach.miss,
    ],
    isCurrent: first + at === current,
  }));
  const page = (text: string, start: number): { text: string; goTo?: Choice } =>
    breaches[start] ? { text, goTo: [rule, start] } : { text };
  const choices = [page('Previous', first - PAGE), page('Next', first + PAGE)];
  const listedCases = new Set(breaches.map((breach) => breach.case)).size;
  const more = `These are from the first ${counted(listedCases, 'case')}. "itl check --breaches FILE.csv" writes all.`;
  return [
    { kind: 'heading', text: `Breaches of ${row.requirement.name}` },
    { kind: 'table', head: ['case', 'time', 'how it missed'], rows },
    ...(breaches.length > PAGE ? [{ kind: 'buttons', choices } as const] : []),
    ...(listedCases < row.broken + row.pending ? [faint(more)] : []),
  ];
}

function faint(text: string): Block {
  return { kind: 'paragraph', line: { text, style: 'faint' } };
}

async function caseOf(
  context: ViewContext,
  account: LogAccount,
  breach: LogBreach,
): Promise<Block> {
  const { task } = account;
  const answer = await context.ask({ kind: 'show-case', task, breach });
  if ('fault' in answer) return { kind: 'paragraph', line: answer.fault.message };
  const { witness, isWhole } = answer.found;
  const title = `${caseTitle(breach.case, !isWhole)}, with the breach ${account.whenOf(breach)}`;
  return context.figure(title, { task, witness });
}

export const logView: View = {
  id: 'log',
  title: 'Rules and cases',
  offer: ({ result }) => (result.log ? 'open' : undefined),
  async show(context, state) {
    const account = LogAccount.of(context.checked);
    if (!account) return [];
    const { survey } = account.result;
    const [row, at = 0] = choiceOf(state, account) ?? [];
    const read = `${counted(survey.rows, 'row')} of ${survey.format}, with ${takenText(survey)}.`;
    return [
      rulesOf(account, row),
      faint([read, ...account.notes].join(' ')),
      ...(row?.breaches[at]
        ? [...breachesOf(account, row, at), await caseOf(context, account, row.breaches[at])]
        : []),
    ];
  },
};
