// The status bar item: the verdicts of the active file, or what is running, with a click to cancel.

import { commands, Disposable, StatusBarAlignment, window } from 'vscode';
import { COMMANDS } from '../../server/src/lsp/protocol.js';
import type { CheckState } from '../../server/src/lsp/protocol.js';
import { isUnderWay, tally } from './check-states.js';
import type { CheckStates } from './check-states.js';
import { itlEditor } from './editors.js';

const MOST_LISTED = 8;
/** A run over many files changes the states far more often than anyone can read. */
const DELAY_MILLISECONDS = 100;

function iconOf(checks: readonly CheckState[], hasErrors: boolean): string {
  const outcomes = checks.map(({ result }) => result?.outcome);
  const isBroken = hasErrors || checks.some(({ status }) => status === 'broken');
  if (isBroken || outcomes.includes('fail')) return 'error';
  if (outcomes.includes('unknown')) return 'question';
  return outcomes.includes(undefined) ? 'circle-large-outline' : 'pass';
}

export class StatusBar implements Disposable {
  readonly item = window.createStatusBarItem('itl.checks', StatusBarAlignment.Left);
  private readonly subscriptions: Disposable;
  private wasRunning = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly states: CheckStates) {
    this.item.name = 'ITL Checks';
    this.subscriptions = Disposable.from(
      this.item,
      states.onDidChange(() => this.updateSoon()),
      window.onDidChangeVisibleTextEditors(() => this.update()),
      window.onDidChangeActiveTextEditor(() => this.update()),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private updateSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.update();
    }, DELAY_MILLISECONDS);
  }

  private update(): void {
    const running = this.states.all.filter(isUnderWay);
    const isRunning = running.length > 0;
    if (isRunning !== this.wasRunning) {
      void commands.executeCommand('setContext', 'itl.running', isRunning);
    }
    this.wasRunning = isRunning;
    const uri = itlEditor()?.document.uri.toString() ?? '';
    const [checks, errors] = [this.states.of(uri), this.states.strayErrorsOf(uri)];
    if (isRunning) {
      const lines = running
        .slice(0, MOST_LISTED)
        .map(({ name, status, established }) => `${name}: ${established || status}`);
      const text = `$(sync~spin) ITL: checking, ${running.length} to go`;
      this.show(text, [...lines, 'Click to cancel.'].join('\n'), COMMANDS.cancelChecks);
    } else if (checks.length > 0) {
      const text = `$(${iconOf(checks, errors.length > 0)}) ITL: ${tally(checks, errors)}`;
      this.show(text, 'Click to check this file again.', COMMANDS.checkFile);
    } else this.item.hide();
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}
