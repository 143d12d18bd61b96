// The hover of a log: which columns were taken, and which letters it gives.

import { AstUtils } from 'langium';
import { notesOn, takenText } from '../../checking/logs/account.js';
import { counted } from '../../core/kit/wording.js';
import { inQuotes } from '../../core/records/log-error.js';
import type { Log } from '../../language/generated/ast.js';
import { inDigits } from '../../language/limits.js';
import { padded, widest } from '../../picture/text/style.js';
import { code, paragraph } from '../hover/page.js';
import type { Block } from '../hover/page.js';
import { tokensOf } from './completion.js';
import type { LogSurveys } from './surveys.js';

export async function logPage(surveys: LogSurveys, log: Log): Promise<Block[]> {
  const answer = await surveys.of(AstUtils.getDocument(log).uri, tokensOf(log));
  if (!answer) return [];
  if ('fault' in answer) return [paragraph(answer.fault.message)];
  const survey = answer.found;
  const { format, rows, names, columns } = survey;
  const size =
    format === ''
      ? `From its first ${counted(rows, 'row')}.`
      : `${format}, ${counted(rows, 'row')}.`;
  const taken = takenText(survey);
  const others = columns.filter((column) => !Object.values(survey.taken).includes(column));
  const width = widest(names.map(({ letter }) => letter));
  const digits = widest(names.map((name) => inDigits(name.rows)));
  const letters = names.map(
    (one) =>
      `${padded(one.letter, width)}  ${inDigits(one.rows).padStart(digits)}  ${inQuotes(one.name)}`,
  );
  return [
    ...(rows > 0 ? [paragraph(size)] : []),
    ...(taken ? [paragraph(`${taken}.`, 'Columns taken:')] : []),
    ...(others.length > 0
      ? [paragraph(`${others.map(inQuotes).join(', ')}.`, 'Other columns:')]
      : []),
    ...notesOn(survey).map((note) => paragraph(note)),
    ...(letters.length > 0 ? [paragraph('', 'Letters, with their rows:'), code(letters)] : []),
  ];
}
