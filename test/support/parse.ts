// Lets tests write their problems in the language.

import { readFileSync } from 'node:fs';
import { NodeFileSystem } from 'langium/node';
import { openSystemTask, openTask } from '../../server/src/core/contract/open-task.js';
import { loadFile } from '../../server/src/language/load.js';
import { createItlServices } from '../../server/src/language/module.js';

export const services = createItlServices(NodeFileSystem);

/** The diagnostics, checks and document of a text, which may have errors. */
export function load(text, uri = 'file:///test.itl') {
  return loadFile(services, uri, text);
}

/** The specs and checks of a text, each with its task. Throws if the text has an error. */
export async function checksOf(text, uri?) {
  const { diagnostics, checks } = await load(text, uri);
  const errors = diagnostics.filter(({ severity }) => severity === 1);
  const lines = errors.map(({ range, message }) => `line ${range.start.line + 1}: ${message}`);
  if (errors.length > 0) throw new Error(lines.join('\n'));
  return checks;
}

/** Those of test/conformance/NAME.itl. */
export function conformanceChecks(name) {
  const url = new URL(`../conformance/${name}.itl`, import.meta.url);
  return checksOf(readFileSync(url, 'utf8'), url.href);
}

/** A `Problem` or a `SystemProblem`. That of a `valid` check has the negated formula. */
export function problemOfTask(task) {
  return task.kind === 'system' ? openSystemTask(task) : openTask(task);
}

/** The problem of `check sat TEXT`, such as `<A> p over dense`; declarations may follow. */
export async function problemFrom(text) {
  const [check] = await checksOf(`check sat ${text}`);
  return problemOfTask(check.task);
}
