// A spec or check of an open document, joined to whatever is known of its task.

import type { Diagnostic } from 'vscode-languageserver';
import { accountOf } from '../checking/explanation.js';
import { findingsOf } from '../checking/findings.js';
import { LogAccount } from '../checking/logs/account.js';
import type { Entry } from '../checking/verdict-store.js';
import { outcomeOf, verdictOf } from '../checking/verdict.js';
import type { Checked } from '../checking/verdict.js';
import type { LoweredCheck } from '../language/lowered.js';
import { STATE_CLAIMS } from '../language/syntax/system-words.js';
import type { CheckResult, CheckState } from './protocol.js';

interface Presentation {
  readonly checked: Checked;
  readonly diagnostics: readonly Diagnostic[];
  readonly result: CheckResult;
}

export class TrackedCheck {
  private latest?: Presentation;

  constructor(
    readonly uri: string,
    readonly id: string,
    readonly check: LoweredCheck,
    /** Absent if the check has an error. */
    readonly entry: Entry | undefined,
  ) {}

  get kind(): CheckState['kind'] {
    const { claim } = this.check;
    const hasSubject = claim === 'satisfies' || claim === 'violates' || STATE_CLAIMS.has(claim);
    return hasSubject ? 'model' : 'satisfiability';
  }

  get checked(): Checked | undefined {
    return this.presentation?.checked;
  }

  /** The time limit cut short its verdict, or the examination of its rules. */
  get wantsMoreTime(): boolean {
    const { result, advice } = this.entry ?? {};
    const isUnexamined = this.check.claim === 'spec' && Boolean(advice?.unexamined.length);
    return isUnexamined || (result?.timedOut ?? false);
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.presentation?.diagnostics ?? [];
  }

  get state(): CheckState {
    const { id, kind, status, entry, check } = this;
    const { name, range } = check;
    const established = entry?.run?.established;
    return { id, name, kind, range, status, established, result: this.presentation?.result };
  }

  private get status(): CheckState['status'] {
    const { entry } = this;
    if (!entry) return 'broken';
    if (entry.run) return entry.run.started ? 'running' : 'queued';
    if (!entry.result) return 'idle';
    return entry.result.verdict === 'error' ? 'broken' : 'done';
  }

  /** Drawing a witness takes time, so it is done once for each result. */
  private get presentation(): Presentation | undefined {
    const { result, advice, evidence } = this.entry ?? {};
    if (!result) return undefined;
    const shown = this.latest?.checked;
    if (shown?.result === result && shown.advice === advice && shown.evidence === evidence)
      return this.latest;
    const checked = { check: this.check, result, advice, evidence };
    this.latest = {
      checked,
      diagnostics: findingsOf(checked, this.uri),
      result: {
        outcome: outcomeOf(checked),
        verdict: verdictOf(checked),
        message: accountOf(checked),
        milliseconds: result.milliseconds,
        timedOut: result.timedOut ?? false,
        ...(this.check.task?.kind === 'system' && { isOfSystem: true }),
        ...(result.log && { counts: LogAccount.of(checked)?.counts }),
      },
    };
    return this.latest;
  }
}
