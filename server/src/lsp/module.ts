// Wires the language server. A new feature is a provider in its own file and a line here.

import { DefaultWorkspaceManager, inject } from 'langium';
import type { Module } from 'langium';
import { createDefaultModule, createDefaultSharedModule } from 'langium/lsp';
import type { LangiumServices, LangiumSharedServices, PartialLangiumServices } from 'langium/lsp';
import type { PartialLangiumSharedServices } from 'langium/lsp';
import type { Connection } from 'vscode-languageserver';
import type { Host } from '../checking/host.js';
import { ItlGeneratedModule, ItlGeneratedSharedModule } from '../language/module.js';
import { ItlModule, ItlSharedModule } from '../language/module.js';
import { CheckManager } from './check-manager.js';
import { Client } from './client.js';
import { ItlCodeLensProvider } from './code-lens-provider.js';
import { CommandHandler } from './command-handler.js';
import { featuresModule } from './features/index.js';
import { ItlHoverProvider } from './hover/provider.js';
import { Publisher } from './publisher.js';
import { UpdateHandler } from './update-handler.js';
import { WitnessService } from './panel/service.js';

interface AddedSharedServices {
  readonly checking: {
    readonly CheckManager: CheckManager;
    readonly Client: Client;
    readonly Publisher: Publisher;
    readonly WitnessService: WitnessService;
  };
  readonly lsp: { readonly DocumentUpdateHandler: UpdateHandler };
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

/** A file says what it imports, so nothing is gained by reading a whole workspace. */
class OpenFilesOnly extends DefaultWorkspaceManager {
  protected override performStartup(): ReturnType<DefaultWorkspaceManager['performStartup']> {
    return super.performStartup([]);
  }
}

function sharedModule(
  connection: Connection,
  host: Host,
): Module<ItlSharedServices, PartialLangiumSharedServices & AddedSharedServices> {
  return {
    checking: {
      CheckManager: (shared) => new CheckManager(shared, host),
      Client: (shared) => new Client(shared),
      Publisher: (shared) => new Publisher(shared, connection),
      WitnessService: (shared) => new WitnessService(shared),
    },
    lsp: {
      // Langium would publish the language's diagnostics alone, and so wipe out the verdicts.
      Connection: () => ({ ...connection, sendDiagnostics: () => Promise.resolve() }),
      DocumentUpdateHandler: (shared) => new UpdateHandler(shared),
      ExecuteCommandHandler: (shared) => new CommandHandler(shared),
    },
    workspace: { WorkspaceManager: (shared) => new OpenFilesOnly(shared) },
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
  return shared;
}
