// Reads the paths of systems from a report that `itl check --json` wrote, trusting nothing in it.

import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Counterexample } from '../core/evidence/witnesses/witness.js';
import { Failure } from './command.js';
import { cannotRead } from './paths.js';

export interface SavedPath {
  /** The name of its check. */
  readonly check: string;
  readonly path: Counterexample;
}

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;
const objectsIn = (list: unknown): Json[] => (Array.isArray(list) ? list.filter(isObject) : []);
const areTexts = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((one) => typeof one === 'string');

function isStep(step: unknown): boolean {
  if (!isObject(step)) return false;
  const { action = '', changes = {} } = step;
  return typeof action === 'string' && isObject(changes) && areTexts(Object.values(changes));
}

function isPath(witness: Json): witness is Json & Counterexample {
  const { kind, states, prefix, loop, steps, closing = {} } = witness;
  const parts = kind === 'track' ? [states] : [prefix, loop];
  if (!parts.every(areTexts) || parts[parts.length - 1].length === 0) return false;
  return (
    Array.isArray(steps) &&
    steps.length === parts.flat().length &&
    [...steps, closing].every(isStep)
  );
}

function parsed(file: string): unknown {
  let text: string;
  try {
    if (statSync(file).isCharacterDevice()) throw new Error('it is a device');
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new Failure(cannotRead(file, error));
  }
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Failure(`${file} is not JSON; "itl check --json" writes a report`);
  }
}

/** Of a report on several files, those of the file with this name, if it has that. */
export function savedPathsIn(file: string, source: string): SavedPath[] {
  const report = parsed(file);
  if (!isObject(report) || !Array.isArray(report.files))
    throw new Failure(`${file} is not a report of "itl check --json"`);
  const files = objectsIn(report.files);
  const own = files.filter(({ path }) => basename(String(path)) === basename(source));
  return (own.length > 0 ? own : files)
    .flatMap(({ checks }) => objectsIn(checks))
    .flatMap(({ name, witness }) => {
      if (!isObject(witness) || (witness.kind !== 'track' && witness.kind !== 'lasso')) return [];
      // The explanation is the path that leads to the offence.
      const path = isObject(witness.explanation) ? witness.explanation : witness;
      if (!isPath(path)) throw new Failure(`${file} has a damaged path for "${String(name)}"`);
      return { check: String(name), path };
    });
}
