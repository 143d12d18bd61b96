// Adds to the server's lenses one that opens the panel, wherever there is something to show.

import { CodeLens, Range } from 'vscode';
import type { CheckState } from '../../../server/src/lsp/protocol.js';
import { SHOW_WITNESS } from './witness-panel.js';

function titleOf({ result }: CheckState): string | undefined {
  if (result?.counts) return 'Show Rules and Cases';
  if (result?.isOfSystem && result.verdict !== 'fails') return 'Explore';
  switch (result?.verdict) {
    case 'sat':
      return 'Show Model';
    case 'invalid':
      return 'Show Counterexample';
    case 'fails':
      return 'Show Why';
    case 'unsat':
      return result.outcome === 'fail' ? 'Show Conflict' : 'Show Why';
    case 'valid':
      return 'Show Why';
    default:
      return undefined;
  }
}

export function witnessLenses(uri: string, checks: readonly CheckState[]): CodeLens[] {
  return checks.flatMap((check) => {
    const title = titleOf(check);
    if (!title) return [];
    const { line, character } = check.range.start;
    const command = { title, command: SHOW_WITNESS, arguments: [{ uri, id: check.id }] };
    return [new CodeLens(new Range(line, character, line, character), command)];
  });
}
