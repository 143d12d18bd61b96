// The limits on a log. docs/logs.md states each of them.

export const LOG_LIMITS = {
  rows: 20_000_000,
  cases: 5_000_000,
  /** Different values in the column of names. */
  names: 100_000,
  columns: 20_000,
  /** Characters in a row, and so in a cell. */
  rowLength: 1_000_000,
  /** Bytes of a file, once it is unpacked. */
  unpacked: 16_000_000_000,
  /** How many times a packed file may grow, once it has grown past `harmless` bytes. */
  growth: 300,
  harmless: 20_000_000,
  /** Bytes of a workbook, which has to be in memory as a whole. */
  workbook: 200_000_000,
} as const;
