// The VS Code side, on any host: it starts the language server, which does all the work, and wires the views.

import { commands, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { ChecksNotification } from '../../server/src/lsp/protocol.js';
import type { InitializationOptions } from '../../server/src/lsp/protocol.js';
import { CheckStates } from './check-states.js';
import { executeCommand } from './commands.js';
import { OPEN_EXAMPLE, openExample } from './examples.js';
import { EXPORT, exportCheck } from './export.js';
import type { ExportChoice } from './export.js';
import { serveFiles } from './files.js';
import { showLibrary } from './library.js';
import { witnessLenses } from './panel/lenses.js';
import { WitnessPanel } from './panel/witness-panel.js';
import { WRITE_SCENARIOS, writeScenarios } from './scenarios.js';
import { Schemes } from './schemes.js';
import { StatusBar } from './status-bar.js';
import { TestView } from './test-view.js';

/** What the extension exports, which the editor tests look at. */
export interface Views {
  readonly states: CheckStates;
  readonly statusBar: StatusBar;
  readonly testView: TestView;
  readonly panel: WitnessPanel;
}

let client: BaseLanguageClient | undefined;

export async function startViews(
  context: ExtensionContext,
  connect: (options: LanguageClientOptions) => BaseLanguageClient,
): Promise<Views> {
  const initializationOptions = (): InitializationOptions => {
    return { checkStates: true, readsFiles: true, untrusted: !workspace.isTrusted };
  };
  const states = new CheckStates();
  const schemes = new Schemes();
  const server = connect({
    documentSelector: schemes.selector,
    initializationOptions,
    middleware: {
      executeCommand: (...given) => executeCommand(states, ...given),
      async provideCodeLenses(document, token, next) {
        const lenses = await next(document, token);
        const uri = document.uri.toString();
        return lenses && [...lenses, ...witnessLenses(uri, states.of(uri))];
      },
    },
  });
  client = server;
  const statusBar = new StatusBar(states);
  const testView = new TestView(states, client);
  const panel = new WitnessPanel(states, client, context.extensionUri);
  context.subscriptions.push(
    states,
    statusBar,
    testView,
    panel,
    serveFiles(client),
    showLibrary(),
    commands.registerCommand(OPEN_EXAMPLE, (topic?: string) =>
      openExample(context.extensionUri, topic),
    ),
    commands.registerCommand(WRITE_SCENARIOS, () => writeScenarios(server)),
    commands.registerCommand(EXPORT, (choice?: ExportChoice) =>
      exportCheck(server, states, choice),
    ),
    client.onNotification(ChecksNotification, (checks) => states.set(checks)),
    client.onDidChangeState(() => states.clear()),
  );
  await client.start();
  const restart = (): void => void server.stop().finally(() => server.start());
  context.subscriptions.push(
    schemes.onDidGrow(restart),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  return { states, statusBar, testView, panel };
}

export function deactivate(): Promise<void> | undefined {
  return client?.isRunning() ? client.stop() : undefined;
}
