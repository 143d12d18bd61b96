// What an output format of `itl check` is.

import type { CheckedFile, Input } from '../../checking/checked-file.js';
import type { Report } from '../../checking/report.js';
import type { Checked } from '../../checking/verdict.js';

export const FORMAT_NAMES = ['text', 'json', 'github', 'junit'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** All strings are lines to print. */
export interface Format {
  /** For a format that prints as the checks end. Called in the order of the files. */
  file?(input: Input): FilePrinter;
  end(report: Report, files: readonly CheckedFile[]): string[];
}

/** Called for each check, in the order of the text. */
export interface FilePrinter {
  readonly opening: readonly string[];
  /** Only if its advice is slow to come. */
  decided(checked: Checked): string[];
  /** `picture` is the file in which its witness was drawn. */
  advised(checked: Checked, picture?: string): string[];
  readonly closing: readonly string[];
}
