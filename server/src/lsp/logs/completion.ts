// Completion from the files of logs: their columns and names in a log statement, and their letters
// in formulas.

import { AstUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import { CompletionItemKind } from 'vscode-languageserver';
import type { CompletionItem, Position } from 'vscode-languageserver';
import { ROLES } from '../../core/contract/log.js';
import type { LogSurvey } from '../../core/contract/log.js';
import { counted } from '../../core/kit/wording.js';
import { inQuotes } from '../../core/records/log-error.js';
import { refusalOf } from '../../language/decode.js';
import type { Log } from '../../language/generated/ast.js';
import { programOf } from '../../language/imports.js';
import { RESERVED, splitStatements } from '../../language/syntax/keywords.js';
import { scan } from '../../language/syntax/scanner.js';
import type { Token } from '../../language/syntax/scanner.js';
import { leavesOf } from '../../language/syntax/tree.js';
import { SHORT_UNITS } from '../../language/time.js';
import type { Cursor } from '../features/cursor.js';
import type { LogSurveys } from './surveys.js';

export const CLAUSE_MEANINGS: Readonly<Record<string, string>> = {
  case: 'the column that says which case a row belongs to',
  name: 'the column that says what happened',
  time: 'the column that says when',
  start: 'the column that says when an occurrence starts',
  end: 'the column that says when an occurrence ends',
  lifecycle: 'the column that says start or complete',
  instance: 'the column that pairs a start with its completion',
  dates: 'the order of day, month and year',
  zone: 'the zone of times that have no offset',
  sheet: 'the sheet of a workbook',
  letter: 'a letter for the rows with a name, or that meet a condition',
  signal: 'a signal that keeps the value of a row until the next',
};

const DATES = ['dd/mm/yyyy', 'mm/dd/yyyy', 'yy/mm/dd', 'excel'];
const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='];

interface Offer {
  readonly label: string;
  readonly detail?: string;
}

export function tokensOf(log: Log): Token[] {
  return [...leavesOf(log)].filter(({ hidden }) => !hidden).map(({ token }) => token);
}

function found(answer: Awaited<ReturnType<LogSurveys['of']>>): LogSurvey | undefined {
  return answer && 'found' in answer ? answer.found : undefined;
}

/** Absent unless the cursor is between quotes in the braces of a log. */
export async function quotedItems(
  surveys: LogSurveys,
  { textDocument, uri }: LangiumDocument,
  position: Position,
): Promise<CompletionItem[] | undefined> {
  const [text, offset] = [textDocument.getText(), textDocument.offsetAt(position)];
  const before = text.slice(offset - position.character, offset);
  if (before.split('"').length % 2 === 1 || refusalOf(text)) return undefined;
  const rest = /^[^\r\n]*/.exec(text.slice(offset, offset + 2000))?.[0] ?? '';
  const isClosed = rest.split('"').length % 2 === 0;
  const whole = isClosed ? text : `${text.slice(0, offset)}"${text.slice(offset)}`;
  const tokens = splitStatements(scan(whole).tokens).findLast(
    ([first]) => first.startOffset < offset,
  );
  const index = tokens?.findLastIndex(({ startOffset }) => startOffset < offset) ?? 0;
  if (tokens?.[0].kind !== 'log' || tokens[index].kind !== 'STRING') return undefined;
  const typed = tokens[index];
  const survey = async (): Promise<LogSurvey | undefined> =>
    found(await surveys.of(uri, tokens, typed));
  const end = isClosed ? typed.startOffset + typed.image.length - 1 : offset;
  const range = {
    start: textDocument.positionAt(typed.startOffset + 1),
    end: textDocument.positionAt(end),
  };
  return (await offersAt(tokens, index, survey))
    .filter(({ label }) => !/["\p{Cc}]/u.test(label))
    .map((offer, rank) => ({
      ...offer,
      kind: CompletionItemKind.Value,
      sortText: String(rank).padStart(6, '0'),
      textEdit: { range, newText: offer.label + (isClosed ? '' : '"') },
    }));
}

async function offersAt(
  tokens: readonly Token[],
  index: number,
  survey: () => Promise<LogSurvey | undefined>,
): Promise<Offer[]> {
  const previous = tokens[index - 1].kind;
  const plain = (labels: readonly string[]): Offer[] => labels.map((label) => ({ label }));
  if (previous === 'dates') return plain(DATES);
  if (previous === 'zone') return plain(['UTC', ...Intl.supportedValuesOf('timeZone')]);
  const isValue = COMPARISONS.includes(previous) && tokens[index - 2].kind === 'STRING';
  if (isValue || previous === 'from' || previous === 'sheet') return [];
  const openers: readonly string[] = [...ROLES, 'letter', 'where', 'signal'];
  const clause = tokens.slice(0, index).findLast(({ kind }) => openers.includes(kind))?.kind;
  const { names = [], columns = [] } = (await survey()) ?? {};
  if (clause !== 'letter') return columns.map((label) => ({ label, detail: 'column' }));
  return names.map(({ name, rows }) => ({ label: name, detail: counted(rows, 'row') }));
}

/** The words that may stand at the cursor in a log statement. */
export function clauseItems({ tokens, index, place }: Cursor): CompletionItem[] {
  const [previous, earlier] = [tokens[index - 1].kind, tokens[index - 2]?.kind];
  const keywords = (labels: readonly string[]): CompletionItem[] =>
    labels.map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
      detail: CLAUSE_MEANINGS[label],
    }));
  if (index === 2) return keywords(['from']);
  if (previous === 'in') return keywords(SHORT_UNITS);
  if (!place.inBody || !place.resting) return [];
  const given = new Set(tokens.map(({ kind }) => kind));
  const open = Object.keys(CLAUSE_MEANINGS).filter(
    (word) => word === 'letter' || word === 'signal' || !given.has(word),
  );
  const clause = tokens
    .slice(0, index)
    .findLast(({ kind }) => kind in CLAUSE_MEANINGS || kind === 'where');
  const mayHaveUnit = previous === 'STRING' && ['time', 'start', 'end'].includes(earlier);
  return keywords([
    ...(mayHaveUnit ? ['in'] : []),
    ...(clause?.kind === 'letter' ? ['where'] : []),
    ...open,
  ]);
}

/** The letters of all logs that the document sees. */
export async function letterItems(
  surveys: LogSurveys,
  document: LangiumDocument,
): Promise<CompletionItem[]> {
  const logs = [...(programOf(document).logs?.keys() ?? [])];
  const own = document.parseResult.value as { statements?: readonly { $type: string }[] };
  const all = new Set([
    ...logs,
    ...((own.statements ?? []).filter(({ $type }) => $type === 'Log') as Log[]),
  ]);
  const lists = [...all].map(async (log) => {
    const survey = found(await surveys.of(AstUtils.getDocument(log).uri, tokensOf(log)));
    return (survey?.names ?? [])
      .filter(({ letter }) => /^[\p{L}_]/u.test(letter) && !RESERVED.has(letter))
      .map(({ name, letter, rows }) => ({
        label: letter,
        kind: CompletionItemKind.Variable,
        detail: `${inQuotes(name)} in ${log.name}, ${counted(rows, 'row')}`,
        sortText: `0${letter}`,
      }));
  });
  return (await Promise.all(lists)).flat();
}
