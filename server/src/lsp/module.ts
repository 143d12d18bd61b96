// Wires the language server. A new feature is a provider in its own file and a line here.

import { inject, URI } from 'langium';
import type { Module } from 'langium';
import { createDefaultModule, createDefaultSharedModule, DefaultLanguageServer } from 'langium/lsp';
import type { LangiumServices, LangiumSharedServices, PartialLangiumServices } from 'langium/lsp';
import type { PartialLangiumSharedServices } from 'langium/lsp';
import type { Connection, InitializeParams, InitializeResult } from 'vscode-languageserver';
import type { Host } from '../checking/host.js';
import { ItlGeneratedModule, ItlGeneratedSharedModule } from '../language/module.js';
import { ItlModule, ItlSharedModule } from '../language/module.js';
import { CheckManager } from './check-manager.js';
import { Client, Settings } from './client.js';
import { ItlCodeLensProvider } from './code-lens-provider.js';
import { CommandHandler } from './command-handler.js';
import { featuresModule } from './features/index.js';
import { FileMoves } from './file-moves.js';
import { EditorFiles } from './files.js';
import { ItlHoverProvider } from './hover/provider.js';
import { LogSurveys } from './logs/surveys.js';
import { refusalOfLog } from './logs/trust.js';
import { plainAnswers } from './plain-answers.js';
import { ListRequest } from './protocol.js';
import { Publisher } from './publisher.js';
import { Roots } from './roots.js';
import { UpdateHandler } from './update-handler.js';
import { WitnessService } from './panel/service.js';

interface AddedSharedServices {
  readonly checking: {
    readonly CheckManager: CheckManager;
    readonly Client: Client;
    readonly LogSurveys: LogSurveys;
    readonly Publisher: Publisher;
    readonly WitnessService: WitnessService;
  };
  readonly lsp: { readonly DocumentUpdateHandler: UpdateHandler };
  readonly workspace: { readonly WorkspaceManager: Roots };
}

export type ItlSharedServices = LangiumSharedServices & AddedSharedServices;

function languageModule(
  shared: ItlSharedServices,
): Module<LangiumServices, PartialLangiumServices> {
  return {
    lsp: {
      HoverProvider: () => new ItlHoverProvider(shared),
      CodeLensProvider: () => new ItlCodeLensProvider(shared),
    },
  };
}

class ItlLanguageServer extends DefaultLanguageServer {
  /** Langium does not ask to be told of the folders that are added and removed. */
  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const { capabilities } = super.buildInitializeResult(params);
    const workspaceFolders = { supported: true, changeNotifications: true };
    const workspace = { ...capabilities.workspace, workspaceFolders };
    return { capabilities: { ...capabilities, workspace }, serverInfo: { name: 'itl' } };
  }
}

function sharedModule(
  connection: Connection,
  host: Host,
): Module<ItlSharedServices, PartialLangiumSharedServices & AddedSharedServices> {
  return {
    checking: {
      CheckManager: (shared) => {
        const lendFile = (uri: string): Promise<Uint8Array> =>
          shared.workspace.FileSystemProvider.readBinary(URI.parse(uri));
        return new CheckManager(shared, { ...host, lendFile });
      },
      Client: (shared) => new Client(shared),
      LogSurveys: (shared) => new LogSurveys(shared),
      Publisher: (shared) => new Publisher(shared, connection),
      WitnessService: (shared) => new WitnessService(shared),
    },
    lsp: {
      Connection: (shared) => ({
        ...connection,
        ...plainAnswers(connection, () => shared.checking.Client.capabilities),
        // Langium would publish the language's diagnostics alone, and so wipe out the verdicts.
        sendDiagnostics: () => Promise.resolve(),
      }),
      DocumentUpdateHandler: (shared) => new UpdateHandler(shared),
      ExecuteCommandHandler: (shared) => new CommandHandler(shared),
      FileOperationHandler: (shared) => new FileMoves(shared),
      LanguageServer: (shared) => new ItlLanguageServer(shared),
    },
    workspace: {
      ConfigurationProvider: (shared) => new Settings(shared),
      FileSystemProvider: (shared) => {
        const isOffered = (): boolean => shared.checking.Client.options.readsFiles === true;
        return new EditorFiles(
          host.fileSystem.fileSystemProvider(shared),
          connection,
          isOffered,
          (uri) => refusalOfLog(shared, host, uri),
        );
      },
      WorkspaceManager: (shared) => new Roots(shared),
    },
  };
}

export function createServer(connection: Connection, host: Host): ItlSharedServices {
  const shared: ItlSharedServices = inject(
    createDefaultSharedModule(host.fileSystem),
    ItlGeneratedSharedModule,
    ItlSharedModule,
    sharedModule(connection, host),
  );
  const defaults = createDefaultModule({ shared });
  const services = inject(
    defaults,
    ItlGeneratedModule,
    ItlModule,
    languageModule(shared),
    featuresModule(shared),
  );
  shared.ServiceRegistry.register(services);
  shared.checking.WitnessService.listen(connection);
  connection.onRequest(ListRequest, ({ uri }) => shared.checking.CheckManager.list(uri));
  return shared;
}
