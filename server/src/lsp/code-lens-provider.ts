// A lens over each spec and check, which shows its verdict and runs it.

import type { LangiumDocument } from 'langium';
import type { CodeLensProvider } from 'langium/lsp';
import type { CodeLens } from 'vscode-languageserver';
import { verdictWordsOf } from '../checking/advice.js';
import { statesOf } from '../checking/system-account.js';
import { duration, OUTCOME_SIGNS } from '../checking/verdict.js';
import type { ItlSharedServices } from './module.js';
import { COMMANDS } from './protocol.js';
import type { Selection } from './protocol.js';
import type { TrackedCheck } from './tracked-check.js';

function lensesOf({ uri, id, check, checked, state, wantsMoreTime }: TrackedCheck): CodeLens[] {
  const selection: Selection = { uri, ids: [id] };
  const lens = (title: string, command: string): CodeLens => ({
    range: { start: check.range.start, end: check.range.start },
    command: { title, command, arguments: [selection] },
  });
  const [action, run] =
    state.kind === 'model'
      ? [check.subject?.isLog ? 'Check Log' : 'Check Model', COMMANDS.checkModel]
      : ['Check Satisfiability', COMMANDS.checkSatisfiability];
  const { status, result, established } = state;
  if (status === 'queued' || status === 'running') {
    const title = `Checking…${established ? ` ${established}` : ''} · Cancel`;
    return [lens(title, COMMANDS.cancelChecks)];
  }
  // A lens stays even on a broken check, or the text below would jump while it is being typed.
  if (status === 'broken' || !result || !checked) return [lens(action, run)];
  const words = verdictWordsOf(checked);
  const told =
    result.verdict === 'holds' && result.counts ? `${words} in ${result.counts}` : result.counts;
  const verdict = `${OUTCOME_SIGNS[result.outcome]} ${told ?? words}`;
  const covered = result.outcome === 'pass' ? statesOf(checked) : undefined;
  const effort = [covered ?? [], duration(result.milliseconds)].flat().join(', ');
  const shown = lens(`${verdict} (${effort}) · ${action}`, run);
  return wantsMoreTime ? [shown, lens('Run longer', COMMANDS.runLonger)] : [shown];
}

export class ItlCodeLensProvider implements CodeLensProvider {
  constructor(private readonly shared: ItlSharedServices) {}

  async provideCodeLens({ uri }: LangiumDocument): Promise<CodeLens[]> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    return this.shared.checking.CheckManager.get(uri.toString())?.checks.flatMap(lensesOf) ?? [];
  }
}
