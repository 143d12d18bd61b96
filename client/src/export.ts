// "ITL: Export…": writes the check under the cursor for another solver, into a new editor.

import { window, workspace } from 'vscode';
import type { TextEditor } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { EXPORT_FORMATS } from '../../server/src/core/export/formats.js';
import type { ExportFormat } from '../../server/src/core/export/formats.js';
import { ExportRequest } from '../../server/src/lsp/panel/protocol.js';
import type { ExportParams } from '../../server/src/lsp/panel/protocol.js';
import { checkAt } from './check-states.js';
import type { CheckStates } from './check-states.js';
import { itlEditor } from './editors.js';
import { warn, withoutIcons } from './notifications.js';

export const EXPORT = 'itl.export';

/** A key binding may give these, and is then not asked for them. */
export type ExportChoice = Partial<Pick<ExportParams, 'format' | 'points'>>;

async function chooseCheck(states: CheckStates, editor: TextEditor): Promise<string | undefined> {
  const checks = states.of(editor.document.uri.toString());
  if (checks.length === 0) return void warn('This file has no spec and no check.');
  const meant = checks.length === 1 ? checks[0] : checkAt(checks, editor.selection.active);
  if (meant) return meant.id;
  const items = checks.map(({ id, name }) => ({ id, label: withoutIcons(name) }));
  return (await window.showQuickPick(items, { title: 'Export which spec or check?' }))?.id;
}

async function chooseFormat(): Promise<ExportFormat | undefined> {
  const items = Object.entries(EXPORT_FORMATS).map(([format, { tools }]) => ({
    label: format as ExportFormat,
    description: `for ${tools}`,
  }));
  return (await window.showQuickPick(items, { title: 'Export to which format?' }))?.label;
}

async function choosePoints(): Promise<number | undefined> {
  const answer = await window.showInputBox({
    title: 'The most points that a model may have',
    value: '8',
    validateInput: (text) => (/^[1-9]\d{0,5}$/.test(text) ? undefined : 'Give a positive integer.'),
  });
  return answer === undefined ? undefined : Number(answer);
}

export async function exportCheck(
  client: BaseLanguageClient,
  states: CheckStates,
  choice: ExportChoice = {},
): Promise<void> {
  const editor = itlEditor();
  if (!editor) return warn('Open an .itl file first.');
  const id = await chooseCheck(states, editor);
  if (id === undefined) return;
  const format = choice.format ?? (await chooseFormat());
  if (!format) return;
  const points = format === 'dimacs' ? (choice.points ?? (await choosePoints())) : undefined;
  if (format === 'dimacs' && points === undefined) return;
  const uri = editor.document.uri.toString();
  const answer = await client.sendRequest(ExportRequest, { uri, id, format, points });
  if ('refusal' in answer) return warn(`It is not exported. ${answer.refusal}`);
  const document = await workspace.openTextDocument({
    content: answer.text,
    language: 'plaintext',
  });
  await window.showTextDocument(document, editor.viewColumn);
}
