// Excel workbooks. A cell is passed on as it is stored, so a date keeps all its digits, whatever
// format shows it.

import { listed } from '../../kit/wording.js';
import { LOG_LIMITS } from '../limits.js';
import { inQuotes, LogError, pastLimit } from '../log-error.js';
import { Archive, damaged } from './archive.js';
import type { Attributes } from './archive.js';
import type { Bytes } from './bytes.js';
import { bestHeader, HEADER_WITHIN, Table } from './sink.js';
import type { Sink } from './sink.js';

const WORKBOOK = 'xl/workbook.xml';
/** In days before 1970. */
const EPOCHS = { from1900: 25_569, from1904: 24_107 };

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly epoch: number;
}

export async function readWorkbook(
  bytes: Bytes,
  sink: Sink,
  wanted: string | undefined,
  poll: () => void,
): Promise<string> {
  const workbook = await open(await Archive.open(bytes, poll));
  const sheet = wanted === undefined ? await likeliest(workbook, sink) : named(workbook, wanted);
  if (wanted === undefined && workbook.sheets.length > 1) {
    sink.note(`Of the workbook's sheets, ${inQuotes(sheet.name)} was read.`);
  }
  const table = new Table(sink, { decimalMark: '.', epoch: workbook.epoch });
  await readSheet(workbook, sheet, (cells, line) => table.add(cells, line));
  table.end();
  return 'Excel workbook';
}

async function open(archive: Archive): Promise<Workbook> {
  if (!archive.has(WORKBOOK)) {
    throw new LogError('This archive is no Excel workbook. Unpack it, or save it as .xlsx or CSV.');
  }
  const all = async (path: string, ...tags: string[]): Promise<Attributes[]> => {
    const found: Attributes[] = [];
    await archive.read(path, {
      opened: (tag, get) => void (tags.includes(tag) && found.push(get())),
    });
    return found;
  };
  const links = await all('xl/_rels/workbook.xml.rels', 'Relationship');
  const pathOf = ({ Target: target = '' }: Attributes): string =>
    target.startsWith('/') ? target.slice(1) : `xl/${target}`;
  const entries = await all(WORKBOOK, 'sheet', 'workbookPr');
  const sheets = entries.flatMap(({ name, id, state = 'visible' }): Sheet[] => {
    const link = links.find((one) => one.Id === id && one.Type?.endsWith('/worksheet'));
    return link && name ? [{ name, path: pathOf(link), hidden: state !== 'visible' }] : [];
  });
  if (sheets.length === 0) throw damaged();
  const from1904 = entries.some(({ date1904 }) => date1904 === '1' || date1904 === 'true');
  const shared = links.find(({ Type: type }) => type?.endsWith('/sharedStrings'));
  const strings = shared ? await readStrings(archive, pathOf(shared)) : [];
  return { archive, sheets, strings, epoch: from1904 ? EPOCHS.from1904 : EPOCHS.from1900 };
}

/** Collects the text of a cell or of a shared string, without formulas and phonetic hints. */
class Collector {
  private value = '';
  private isWanted = false;
  private inHint = false;

  pass(tag: string, opens: boolean): void {
    if (tag === 'rPh') this.inHint = opens;
    this.isWanted = opens && !this.inHint && (tag === 't' || tag === 'v');
  }

  readonly text = (text: string): void => {
    if (this.isWanted) this.value += text;
  };

  take(): string {
    const { value } = this;
    this.value = '';
    if (!value.includes('_x')) return value;
    return value.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const collector = new Collector();
  await archive.read(path, {
    opened: (tag) => collector.pass(tag, true),
    text: collector.text,
    closed(tag) {
      collector.pass(tag, false);
      if (tag === 'si') strings.push(collector.take());
    },
  });
  return strings;
}

function readSheet(
  { archive, strings }: Workbook,
  { path }: Sheet,
  take: (cells: string[], line: number) => void,
  isDone?: () => boolean,
): Promise<void> {
  const collector = new Collector();
  let cells: string[] = [];
  let [line, column, type] = [0, 0, ''];
  return archive.read(path, {
    isDone,
    text: collector.text,
    opened(tag, attributes) {
      collector.pass(tag, true);
      if (tag === 'row') [line, column, cells] = [Number(attributes().r) || line + 1, -1, []];
      if (tag !== 'c') return;
      const { r: address, t = '' } = attributes();
      [column, type] = [address ? columnOf(address) : column + 1, t];
      if (column >= LOG_LIMITS.columns) throw pastLimit(LOG_LIMITS.columns, 'column', line);
    },
    closed(tag) {
      collector.pass(tag, false);
      if (tag === 'row') take(cells, line);
      const value = tag === 'c' ? collector.take() : '';
      if (value === '') return;
      while (cells.length < column) cells.push('');
      if (type === 'b') cells[column] = value === '0' ? 'false' : 'true';
      else cells[column] = type === 's' ? strings[Number(value)] : value;
      if (cells[column] === undefined) throw damaged();
    },
  });
}

/** From 0: "C7" is in column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) {
    column = 26 * column + (address.charCodeAt(at) & 31);
  }
  if (column === 0) throw damaged();
  return column - 1;
}

function named({ sheets }: Workbook, wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (sheet) return sheet;
  const names = listed(sheets.slice(0, 20).map(({ name }) => inQuotes(name)));
  const message = `There is no sheet ${inQuotes(wanted)}, only ${names}.`;
  throw new LogError(message, {}, { about: { text: wanted } });
}

/** The visible sheet with the best header. Reading one of two that look alike would drop rows. */
async function likeliest(workbook: Workbook, sink: Sink): Promise<Sheet> {
  const visible = workbook.sheets.filter(({ hidden }) => !hidden);
  if (visible.length <= 1) return visible[0] ?? workbook.sheets[0];
  const scores: number[] = [];
  for (const sheet of visible) {
    const rows: string[][] = [];
    const take = (cells: string[]): unknown => cells.length > 0 && rows.push(cells);
    await readSheet(workbook, sheet, take, () => rows.length >= HEADER_WITHIN);
    scores.push(bestHeader(rows.slice(0, HEADER_WITHIN), sink)[1]);
  }
  const most = Math.floor(Math.max(...scores));
  const [best, rival] = visible.filter((_, index) => Math.floor(scores[index]) === most);
  if (!rival || most === 0) return best;
  throw new LogError(
    `The sheets ${inQuotes(best.name)} and ${inQuotes(rival.name)} both look like logs. ` +
      `Say which to read, as in: sheet ${inQuotes(best.name)}`,
  );
}
