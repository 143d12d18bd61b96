// Reads the bytes of a log into a table.

import type { LogSource } from '../../contract/log.js';
import type { Bytes } from '../formats/bytes.js';
import { readRows } from '../formats/index.js';
import type { LogTable } from './log-table.js';
import { RowReader } from './row-reader.js';

/** `poll` is told the rows so far between pieces, and throws to stop. A bad log throws `LogError`. */
export async function readLog(
  source: LogSource,
  bytes: Bytes,
  poll: (rows: number) => void = () => {},
): Promise<LogTable> {
  const reader = new RowReader(source);
  const format = await readRows(bytes, reader, {
    sheet: source.sheet,
    poll: () => poll(reader.rows),
  });
  return reader.finish(format);
}
