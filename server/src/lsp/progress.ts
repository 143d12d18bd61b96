// The protocol's own progress report for long runs, for editors other than VS Code.

import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Timer } from '../checking/host.js';
import type { ItlSharedServices } from './module.js';
import type { TrackedCheck } from './tracked-check.js';

const QUIET_MILLISECONDS = 500;

export class Progress {
  private timer?: Timer;
  private reporter?: WorkDoneProgressServerReporter;

  constructor(
    private readonly shared: ItlSharedServices,
    private readonly connection: Connection,
  ) {}

  update(): void {
    const { capabilities, options } = this.shared.checking.Client;
    if (options.checkStates || !capabilities.window?.workDoneProgress) return;
    const [first, ...others] = this.running();
    if (!first) return this.end();
    this.timer ??= setTimeout(() => void this.begin(), QUIET_MILLISECONDS);
    const { name, established } = first.state;
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    this.reporter?.report(`${name}${established ? `: ${established}` : ''}${more}`);
  }

  private running(): TrackedCheck[] {
    const { all } = this.shared.checking.CheckManager;
    return all.flatMap(({ checks }) => checks.filter(({ entry }) => entry?.run));
  }

  private async begin(): Promise<void> {
    const { timer } = this;
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.begin('Checking', undefined, undefined, true);
    if (this.timer !== timer) return reporter.done();
    reporter.token.onCancellationRequested(() =>
      this.shared.checking.CheckManager.cancel(this.running()),
    );
    this.reporter = reporter;
    this.update();
  }

  private end(): void {
    clearTimeout(this.timer);
    this.reporter?.done();
    this.timer = undefined;
    this.reporter = undefined;
  }
}
