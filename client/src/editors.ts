// Finds the editor that a command means, also while the witness panel has the focus.

import { Uri, ViewColumn, window, workspace } from 'vscode';
import type { TextDocument, TextEditor } from 'vscode';

/** The active editor; while there is none, as in the panel, the first of an .itl file in view. */
export function itlEditor(): TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = window;
  const editors = activeTextEditor ? [activeTextEditor] : visibleTextEditors;
  return editors.find(({ document }) => document.languageId === 'itl');
}

export function documentOf(uri: string | undefined): TextDocument | undefined {
  return workspace.textDocuments.find(
    (document) => document.languageId === 'itl' && document.uri.toString() === uri,
  );
}

export function editorsOf(uri: string): TextEditor[] {
  const wanted = Uri.parse(uri).toString();
  return window.visibleTextEditors.filter(({ document }) => document.uri.toString() === wanted);
}

/** Shows a file where it is already, or else in the first column, and so not over the panel. */
export function showFile(uri: string, preserveFocus: boolean): Thenable<TextEditor> {
  const viewColumn = editorsOf(uri).at(0)?.viewColumn ?? ViewColumn.One;
  return window.showTextDocument(Uri.parse(uri), { viewColumn, preserveFocus });
}
