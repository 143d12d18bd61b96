// Reads a benchmark's text as the command line would.

import { pathToFileURL } from 'node:url';
import { NodeFileSystem } from 'langium/node';
import type { Task } from '../server/src/core/contract/task.js';
import { loadFile } from '../server/src/language/load.js';
import type { LoweredCheck } from '../server/src/language/lowered.js';
import { createItlServices } from '../server/src/language/module.js';

export type Case = LoweredCheck & { readonly task: Task };

const services = createItlServices(NodeFileSystem);

/** `path` is where the text's imports are looked for. */
export async function casesOf(text: string, path = 'benchmark.itl'): Promise<Case[]> {
  const { diagnostics, checks } = await loadFile(services, pathToFileURL(path).href, text);
  const error = diagnostics.find(({ severity }) => severity === 1);
  if (error) throw new Error(`${path}:${error.range.start.line + 1}: ${error.message}`);
  return checks.filter((check): check is Case => check.task !== undefined);
}
