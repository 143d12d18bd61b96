// Helpers for the tests that run inside VS Code.

import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { Views } from '../../client/src/views.js';

function activeChecks() {
  const extension = vscode.extensions.getExtension<Views>('itl.itl')!;
  const uri = vscode.window.activeTextEditor?.document.uri.toString() ?? '';
  return JSON.stringify(extension.isActive && extension.exports.states.of(uri));
}

/** Polls until `probe` gives something. */
export async function until<T>(what: string, probe: () => T | Thenable<T>) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) assert.fail(`gave up waiting for ${what}\n${activeChecks()}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

export async function writeFile(name: string, text: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return uri;
}

export async function openFile(name: string, text: string) {
  return vscode.window.showTextDocument(await writeFile(name, text), {
    preview: false,
    viewColumn: vscode.ViewColumn.One,
  });
}

/** Waits for the extension to activate by itself. */
export async function views(): Promise<Views> {
  const extension = vscode.extensions.getExtension<Views>('itl.itl')!;
  await until('activation', () => extension.isActive);
  return extension.exports;
}

export async function statesOf({ uri }: { uri: vscode.Uri }) {
  return (await views()).states.of(uri.toString());
}

export function errorsOf({ uri }: vscode.TextDocument) {
  return vscode.languages
    .getDiagnostics(uri)
    .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
}

export function rangeOf(document: vscode.TextDocument, text: string) {
  const offset = document.getText().indexOf(text);
  assert.ok(offset >= 0, `${text} is in the document`);
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + text.length));
}

export async function hoverOn(document: vscode.TextDocument, text: string) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    rangeOf(document, text).start,
  );
  return hovers
    .flatMap(({ contents }) => contents.map((part) => (part as vscode.MarkdownString).value))
    .join('\n');
}

export async function lensesOf({ uri }: vscode.TextDocument) {
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>(
    'vscode.executeCodeLensProvider',
    uri,
  );
  return lenses.map(({ command }) => command!);
}
