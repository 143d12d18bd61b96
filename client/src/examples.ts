// Opens the walkthrough's examples as new files, so that editing them changes nothing installed.

import { Uri, ViewColumn, window, workspace } from 'vscode';

export const OPEN_EXAMPLE = 'itl.openExample';

/** Beside the walkthrough, which is no text editor, and not over it. */
function columnForText(): ViewColumn {
  const isOverOther = window.tabGroups.activeTabGroup.activeTab && !window.activeTextEditor;
  if (!isOverOther) return ViewColumn.Active;
  return window.visibleTextEditors.find((one) => one.viewColumn)?.viewColumn ?? ViewColumn.Beside;
}

export async function openExample(extension: Uri, topic?: string): Promise<void> {
  const name = topic === 'system' ? 'scheduler.itl' : 'therapy.itl';
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples', name));
  const content = new TextDecoder().decode(bytes);
  const document = await workspace.openTextDocument({ language: 'itl', content });
  await window.showTextDocument(document, columnForText());
}
