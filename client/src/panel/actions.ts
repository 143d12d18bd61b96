// What the panel's buttons do outside the panel: insert a timeline, and save a file.

import { commands, Range, TextEditorRevealType, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { COMMANDS } from '../../../server/src/lsp/protocol.js';
import { SvgRequest, TimelineRequest } from '../../../server/src/lsp/panel/protocol.js';
import type { OfferedFile } from '../../../server/src/lsp/panel/blocks.js';
import type { CheckId, FigureId } from '../../../server/src/lsp/panel/protocol.js';
import { showFile } from '../editors.js';
import { warn } from '../notifications.js';

export async function insertTimeline(client: BaseLanguageClient, figure: FigureId): Promise<void> {
  const answer = await client.sendRequest(TimelineRequest, figure);
  if ('refusal' in answer) return warn(answer.refusal);
  const editor = await showFile(figure.uri, false);
  const { range, newText } = client.protocol2CodeConverter.asTextEdit(answer.edit);
  const isInserted =
    editor.document.version === answer.version &&
    (await editor.edit((edit) => edit.insert(range.start, newText)));
  if (!isInserted) return warn('The timeline was not inserted: the file changed meanwhile.');
  const end = range.start.translate(newText.split('\n').length - 1);
  editor.revealRange(new Range(range.start, end), TextEditorRevealType.InCenterIfOutsideViewport);
  await commands.executeCommand(COMMANDS.checkModel, { uri: figure.uri, ids: [answer.id] });
}

/** Beside the file, under the check's name. An unsaved file has no folder. */
function suggestedPlace({ uri, id }: CheckId, extension: string): Uri | undefined {
  const file = Uri.parse(uri);
  const folder =
    file.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(file, '..');
  const name = /^[\p{L}\p{M}\p{N}_]+$/u.test(id) ? id : 'witness';
  return folder && Uri.joinPath(folder, `${name}.${extension}`);
}

export async function saveSvg(client: BaseLanguageClient, figure: FigureId): Promise<void> {
  const answer = await client.sendRequest(SvgRequest, figure);
  if ('refusal' in answer) return warn(answer.refusal);
  return saveFile(figure, { extension: 'svg', text: answer.text });
}

export async function saveFile(
  check: CheckId,
  { extension, text }: Omit<OfferedFile, 'label'>,
): Promise<void> {
  const defaultUri = suggestedPlace(check, extension);
  const filters = { [extension.toUpperCase()]: [extension] };
  const target = await window.showSaveDialog({ defaultUri, filters });
  if (target) await workspace.fs.writeFile(target, new TextEncoder().encode(text));
}
