// The files that a command writes.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { FileNames } from '../checking/file-names.js';
import { Failure } from './command.js';
import { causeOf, STANDARD_INPUT } from './paths.js';

function attempt(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
  }
}

export function writeOutput(path: string, text: string): void {
  attempt(path, () => writeFileSync(path, text));
}

/** A folder with a file for each check. A name depends only on the checks before it. */
export class OutputFolder {
  private readonly names = new FileNames();

  constructor(
    private readonly folder: string,
    private readonly extension: string,
  ) {
    attempt(folder, () => mkdirSync(folder, { recursive: true }));
  }

  /** FOLDER/SOURCE.CHECK.EXTENSION, with a number before the extension if that is taken. */
  pathFor(source: string, check: string): string {
    const stem = this.names.stemFor(
      source === STANDARD_INPUT ? 'stdin' : parse(source).name,
      check,
    );
    return join(this.folder, `${stem}.${this.extension}`);
  }
}
