// "ITL: Write Scenarios": writes those of the active file into a folder beside it, and opens them.

import { ProgressLocation, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { ScenariosRequest } from '../../server/src/lsp/panel/protocol.js';
import { itlEditor } from './editors.js';
import { warn } from './notifications.js';

export const WRITE_SCENARIOS = 'itl.writeScenarios';

export async function writeScenarios(client: BaseLanguageClient): Promise<void> {
  const editor = itlEditor();
  if (!editor) return warn('Open an .itl file first.');
  const { document } = editor;
  if (document.isUntitled || (document.isDirty && !(await document.save()))) {
    return warn('Save the file first: its scenarios import it.');
  }
  const answer = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'Looking for scenarios', cancellable: true },
    (_, token) => client.sendRequest(ScenariosRequest, { uri: document.uri.toString() }, token),
  );
  if ('refusal' in answer) return warn(answer.refusal);
  const targets = answer.files.map(({ uri }) => Uri.parse(uri));
  await workspace.fs.createDirectory(Uri.joinPath(targets[0], '..'));
  for (const [index, { text }] of answer.files.entries()) {
    await workspace.fs.writeFile(targets[index], new TextEncoder().encode(text));
  }
  await window.showTextDocument(targets[0], { viewColumn: editor.viewColumn });
}
