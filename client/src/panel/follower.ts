// Which check the panel is about: the one under the cursor, or the one whose lens was clicked.
// Between checks it stays as it is, so a def or a system can be edited beside its picture.

import { Disposable, window, workspace } from 'vscode';
import type { CheckId } from '../../../server/src/lsp/panel/protocol.js';
import { checkAt } from '../check-states.js';
import type { CheckStates } from '../check-states.js';
import { itlEditor } from '../editors.js';

export class Follower implements Disposable {
  check?: CheckId;
  /** A lens chose the check, and the cursor has not moved since. */
  private isPinned = false;
  /** The document whose checks have moved in the text, until the server says where to. */
  private edited?: string;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly states: CheckStates,
    private readonly onTurn: () => void,
  ) {
    this.subscriptions = Disposable.from(
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId !== 'itl') return;
        if (editor.document.uri.toString() !== this.check?.uri) this.follow();
      }),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        const isItl = textEditor.document.languageId === 'itl';
        if (isItl && textEditor === window.activeTextEditor) this.follow();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId !== 'itl' || contentChanges.length === 0) return;
        this.edited = document.uri.toString();
      }),
      states.onDidChange(({ uri }) => {
        if (uri === this.edited) this.edited = undefined;
        const isActive = uri === window.activeTextEditor?.document.uri.toString();
        if (!this.exists || (isActive && !this.isPinned)) this.follow();
      }),
    );
  }

  pin(check: CheckId): void {
    this.isPinned = true;
    this.turnTo(check);
  }

  follow(): void {
    this.isPinned = false;
    const editor = itlEditor();
    if (!editor) return this.turnTo(this.exists ? this.check : undefined);
    const uri = editor.document.uri.toString();
    if (uri === this.edited && this.exists) return;
    const checks = this.states.of(uri);
    const cursor = editor.selection.active;
    const here = checkAt(checks, cursor);
    if (!here && this.exists && (this.check?.uri === uri || checks.length === 0)) return;
    const near = here ?? checks.find(({ range }) => range.end.line >= cursor.line) ?? checks.at(-1);
    this.turnTo(near && { uri, id: near.id });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get exists(): boolean {
    const { check } = this;
    return check !== undefined && this.states.of(check.uri).some(({ id }) => id === check.id);
  }

  private turnTo(check: CheckId | undefined): void {
    if (check?.uri === this.check?.uri && check?.id === this.check?.id) return;
    this.check = check && { uri: check.uri, id: check.id };
    this.onTurn();
  }
}
