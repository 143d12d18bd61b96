// CSV and its kin, with whichever separator makes the best header.

import Papa from 'papaparse';
import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit } from '../log-error.js';
import { bestHeader, HEADER_WITHIN, Table } from './sink.js';
import type { Sink } from './sink.js';
import { linesIn } from './text.js';
import type { Text } from './text.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way to name the separator, on the first line. */
const NAMED = /^"?sep=(.)"?\n/i;
const UNCLOSED = 'A quote that opens in this row is not closed where its cell ends.';

function parse(text: string, delimiter: string, isLast: boolean): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  return parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
}

function separatorOf(head: string, sink: Sink): string {
  const scores = SEPARATORS.map((separator) => {
    const rows = parse(head, separator, true).data.filter((cells) => cells.some(Boolean));
    return bestHeader(rows.slice(0, HEADER_WITHIN), sink)[1];
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

export async function readDelimited(head: string, text: Text, sink: Sink): Promise<string> {
  const named = NAMED.exec(head)?.[1];
  const separator = named ?? separatorOf(head, sink);
  const table = new Table(sink, separator === ';' ? { decimalMark: ',' } : {});
  let line = 1;
  /** Returns the last row, which may go on in the next piece. */
  const take = (piece: string, isLast: boolean): string => {
    const { data, errors, meta } = parse(piece, separator, isLast);
    const hasQuotes = piece.includes('"');
    const faulty = errors[0]?.row ?? Infinity;
    for (let index = 0; index < data.length; index++) {
      const cells = data[index];
      if (index >= faulty) throw new LogError(UNCLOSED, { line });
      if (line > 1 || !named) table.add(hasQuotes ? cells.map(unquoted) : cells, line);
      line++;
      if (hasQuotes) for (const cell of cells) line += linesIn(cell);
    }
    const rest = piece.slice(meta.cursor);
    if (rest.length <= LOG_LIMITS.rowLength) return rest;
    if (rest.includes('\n')) throw new LogError(UNCLOSED, { line });
    throw pastLimit(LOG_LIMITS.rowLength, 'character', line);
  };
  let rest = '';
  for await (const piece of text) rest = take(rest + piece, false);
  take(rest, true);
  table.end();
  return separator === '\t' ? 'TSV' : 'CSV';
}

/** After a separator and a space, the parser takes quotes for text. */
function unquoted(cell: string): string {
  return cell[0] === ' ' ? cell.replace(/^ +"([^]*)" *$/, '$1') : cell;
}
