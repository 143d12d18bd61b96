import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'langium';
import { onTestFinished } from 'vitest';
import { load } from '../support/parse.js';

export async function codesOf(text, uri?) {
  return (await load(text, uri)).diagnostics.map(({ code }) => code);
}

/** The names of the checks that have a task. */
export async function runnable(text, uri?) {
  return (await load(text, uri)).checks.filter(({ task }) => task).map(({ name }) => name);
}

/** Writes files into a folder that lasts for one test, and returns a way to get their URIs. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'itl é '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name) => pathToFileURL(join(folder, name)).href;
}

export function repeated(count, item, separator = '\n') {
  return Array.from({ length: count }, (_, index) => item(index)).join(separator);
}

/** The text after the quick fix of its first diagnostic that has one. */
export async function fixed(text) {
  const { diagnostics, document } = await load(text);
  const { range, data } = diagnostics.find(({ data }) => data.fix || 'replacement' in data);
  const edits = data.fix?.edits ?? [{ range, newText: data.replacement }];
  return TextDocument.applyEdits(document.textDocument, edits);
}
