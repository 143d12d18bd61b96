// Logs for tests: the same rows in every format, and the core's audit of some bytes.

import JSZip from 'jszip';
import { finish } from '../../server/src/core/contract/work.js';
import { tabulate } from '../../server/src/core/logic/table.js';
import { auditLog } from '../../server/src/core/records/log.js';
import { readLog } from '../../server/src/core/records/reading/read-log.js';

export function sourceOf(clauses = {}) {
  return { uri: 'log', file: 'log', columns: {}, letters: [], signals: [], ...clauses };
}

/** In pieces of a given size, so that they end inside rows and characters. */
export async function* streamOf(content, size = 1 << 16) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Each row as [case, name, start, end], or else the message of the error. */
export async function rowsIn(content, clauses = {}, size = undefined) {
  try {
    const log = await readLog(sourceOf(clauses), streamOf(content, size));
    return Array.from(log.caseOf, (index, row) => {
      return [log.cases[index], log.names[log.nameOf[row]], log.starts[row], log.ends[row]];
    });
  } catch (error) {
    if (!error.toRemark) throw error;
    return error.toRemark('log').message;
  }
}

/** A row of the audit is a formula, or a premise and a conclusion. */
export async function audit(formulas, rows, content, { log, semantics, budget, ...rest } = {}) {
  const roots = [];
  const root = (formula) => roots.push(formula) - 1;
  const wholes = rows.map((row) =>
    Array.isArray(row) ? formulas.box('G', formulas.implies(...row)) : row,
  );
  const clauses = rows.map((row, index) => ({
    row: index,
    formula: root(wholes[index]),
    ...(Array.isArray(row) && { rule: { premise: root(row[0]), conclusion: root(row[1]) } }),
  }));
  const task = {
    kind: 'log',
    table: tabulate(wholes),
    log: sourceOf(log),
    audit: { table: tabulate(roots), rows: rows.length, declarations: 0, clauses },
    semantics: { strict: false, initially: false, valuation: 'free', ongoing: false, ...semantics },
    ...rest,
  };
  return finish(await auditLog(task, () => streamOf(content), budget ?? { milliseconds: 60_000 }));
}

const escaped = (text) => String(text).replace(/[<>&"]/g, (one) => `&#${one.charCodeAt(0)};`);

/** A table is a list of rows of cells, whose first row is the header. */
export function asCsv(table, separator = ',', newline = '\n') {
  const cell = (text) =>
    /[",;|\t\n]/.test(text) ? `"${String(text).replaceAll('"', '""')}"` : text;
  return table.map((row) => row.map(cell).join(separator) + newline).join('');
}

export function asJsonLines([header, ...rows]) {
  const record = (row) => Object.fromEntries(header.map((key, at) => [key, row[at]]));
  return rows.map((row) => `${JSON.stringify(record(row))}\n`).join('');
}

/** The first column is the case, the second the name and the third the time. */
export function asXes([header, ...rows]) {
  const keys = ['', 'concept:name', 'time:timestamp', ...header.slice(3)];
  const attribute = (key, value) => `<string key="${escaped(key)}" value="${escaped(value)}"/>`;
  const event = (row) =>
    row.map((value, at) => (at > 0 ? attribute(keys[at], value) : '')).join('');
  const traces = [...new Set(rows.map(([name]) => name))].map((name) => {
    const events = rows
      .filter((row) => row[0] === name)
      .map((row) => `<event>${event(row)}</event>\n`);
    return `<trace>${attribute('concept:name', name)}\n${events.join('')}</trace>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<log>\n${traces.join('')}</log>\n`;
}

/** `sheets` has a table for each name. A `Date` is stored as Excel stores it. */
export function asWorkbook(sheets, from1904 = false) {
  const zip = new JSZip();
  const strings = [];
  const cell = (value, at, line) => {
    const address = `r="${String.fromCharCode(65 + at)}${line}"`;
    if (value === '') return '';
    if (typeof value === 'string')
      return `<c ${address} t="s"><v>${strings.push(value) - 1}</v></c>`;
    const number =
      value instanceof Date ? value / 86_400_000 + (from1904 ? 24_107 : 25_569) : value;
    return `<c ${address}><v>${Number(number.toPrecision(15))}</v></c>`;
  };
  const names = Object.keys(sheets);
  names.forEach((name, index) => {
    const rows = sheets[name].map(
      (row, at) =>
        `<row r="${at + 1}">${row.map((one, column) => cell(one, column, at + 1)).join('')}</row>`,
    );
    zip.file(
      `xl/worksheets/${index}.xml`,
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    );
  });
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="office/${type}" Target="${target}"/>`;
  const links = names.map((_, index) => link(index, 'worksheet', `worksheets/${index}.xml`));
  const entries = names.map((name, index) => `<sheet name="${name}" r:id="${index}"/>`);
  zip.file(
    'xl/_rels/workbook.xml.rels',
    `<all>${links.join('')}${link('s', 'sharedStrings', '/xl/s.xml')}</all>`,
  );
  zip.file(
    'xl/workbook.xml',
    `<workbook><workbookPr date1904="${from1904}"/>${entries.join('')}</workbook>`,
  );
  zip.file(
    'xl/s.xml',
    `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
  );
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE' });
}
