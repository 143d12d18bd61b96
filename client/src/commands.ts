// The server owns the commands. A lens names its check; from the palette or the title bar, the
// editor and its cursor say what is meant, and a message gives the answer.

import { commands, ProgressLocation, Uri, window } from 'vscode';
import type { ExecuteCommandSignature } from 'vscode-languageclient';
import { COMMANDS } from '../../server/src/lsp/protocol.js';
import type { CheckState, Selection, TextError } from '../../server/src/lsp/protocol.js';
import { tally } from './check-states.js';
import type { CheckStates } from './check-states.js';
import { itlEditor } from './editors.js';
import { withoutLinks } from './notifications.js';
import { SHOW_WITNESS } from './panel/witness-panel.js';

const NOTHING_TO_RUN = new Map<string, string>([
  [COMMANDS.checkFile, 'This file has no spec and no check.'],
  [COMMANDS.checkSatisfiability, 'This file has no spec, and no "sat" or "valid" check.'],
  [COMMANDS.checkModel, 'This file has no check of a model, such as "check M satisfies f".'],
  [COMMANDS.runLonger, 'No check of this file has run out of time.'],
]);

function selectionFor(command: string, resource: Uri | undefined): Selection | undefined {
  if (resource) return { uri: resource.toString() };
  const editor = itlEditor();
  if (!editor) return undefined;
  const uri = editor.document.uri.toString();
  const { line, character } = editor.selection.active;
  return command === COMMANDS.checkFile ? { uri } : { uri, position: { line, character } };
}

function summaryOf(checks: readonly CheckState[], errors: readonly TextError[]): string {
  const headline = ({ name, result, cancelled }: CheckState): string =>
    result && !cancelled ? `${name}: ${result.message.split('\n')[0]}` : '';
  if (checks.length === 1 && errors.length === 0 && headline(checks[0])) return headline(checks[0]);
  const faulty = checks.find(({ status, result }) => status === 'broken' && result);
  return `ITL: ${tally(checks, errors)}. ${faulty ? headline(faulty) : ''}`.trim();
}

async function announce(
  uri: string,
  all: readonly CheckState[],
  errors: readonly TextError[],
): Promise<void> {
  const message = withoutLinks(summaryOf(all, errors));
  const checks = all.filter(({ cancelled }) => !cancelled);
  const late = checks.filter((check) => check.result?.timedOut).map(({ id }) => id);
  const refuted = checks.find(
    (one) => one.result?.outcome === 'fail' || (one.status === 'broken' && one.result),
  );
  const failed =
    refuted !== undefined || errors.length > 0 || checks.some((one) => one.status === 'broken');
  const actions = [
    ...(refuted ? ['Show Why'] : []),
    ...(failed ? ['Show Problems'] : []),
    ...(late.length > 0 ? ['Run Longer'] : []),
  ];
  const show = failed ? window.showWarningMessage : window.showInformationMessage;
  const choice = await show(message, ...actions);
  if (choice === 'Show Why') await commands.executeCommand(SHOW_WITNESS, { uri, id: refuted?.id });
  if (choice === 'Show Problems') await commands.executeCommand('workbench.actions.view.problems');
  if (choice === 'Run Longer')
    await commands.executeCommand(COMMANDS.runLonger, { uri, ids: late });
}

export async function executeCommand(
  states: CheckStates,
  command: string,
  args: unknown[],
  next: ExecuteCommandSignature,
): Promise<unknown> {
  const resource = args[0] instanceof Uri ? args[0] : undefined;
  if (args[0] && !resource) return next(command, args);
  const nothingToRun = NOTHING_TO_RUN.get(command);
  if (!nothingToRun) return next(command, []);
  const selection = selectionFor(command, resource);
  if (!selection) return void window.showInformationMessage('Open an .itl file first.');
  const checks = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'ITL: checking…', cancellable: true },
    async (_, token) => {
      token.onCancellationRequested(() => next(COMMANDS.cancelChecks, [selection]));
      return (await next(command, [selection])) as CheckState[] | undefined;
    },
  );
  const errors = states.strayErrorsOf(selection.uri);
  if (checks?.length === 0 && errors.length === 0) void window.showInformationMessage(nothingToRun);
  else if (checks) void announce(selection.uri, checks, errors);
  return checks;
}
