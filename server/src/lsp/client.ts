// What the editor on the other end can do, and its settings.

import { DefaultConfigurationProvider } from 'langium';
import type { ConfigurationInitializedParams } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { ClientCapabilities, InitializeParams } from 'vscode-languageserver';
import { DEFAULT_TIMEOUT_SECONDS } from '../checking/decide.js';
import type { InitializationOptions } from './protocol.js';

/** A client may offer settings and then never send them. */
const SETTINGS_MILLISECONDS = 1_000;

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 && Number.isFinite(value) ? value : undefined;
}

/** Langium would register for changes with any client that has settings. */
export class Settings extends DefaultConfigurationProvider {
  private mayRegister = false;

  override initialize(params: InitializeParams): void {
    super.initialize(params);
    const { workspace } = params.capabilities;
    this.mayRegister = workspace?.didChangeConfiguration?.dynamicRegistration ?? false;
  }

  override initialized(params: ConfigurationInitializedParams): Promise<void> {
    return super.initialized(this.mayRegister ? params : { ...params, register: undefined });
  }
}

export class Client {
  capabilities: ClientCapabilities = {};
  options: InitializationOptions = {};
  private hasSettings?: Promise<unknown>;
  private seconds?: number;

  constructor(private readonly shared: LangiumSharedServices) {
    shared.lsp.LanguageServer.onInitialize(({ capabilities, initializationOptions }) => {
      this.capabilities = capabilities;
      this.options = (initializationOptions ?? {}) as InitializationOptions;
    });
    shared.lsp.LanguageServer.onInitialized(() => {
      const patience = new Promise((resolve) => setTimeout(resolve, SETTINGS_MILLISECONDS));
      this.hasSettings = Promise.race([this.readSettings(), patience]);
    });
    shared.workspace.ConfigurationProvider.onConfigurationSectionUpdate(
      ({ section, configuration }) => {
        if (section === 'itl') this.seconds = positive(configuration?.timeLimit);
      },
    );
  }

  get readsMarkdown(): boolean {
    return this.capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
  }

  /** For each check, in milliseconds. */
  async timeLimit(): Promise<number> {
    await this.hasSettings;
    return 1000 * (this.seconds ?? positive(this.options.timeLimit) ?? DEFAULT_TIMEOUT_SECONDS);
  }

  private async readSettings(): Promise<void> {
    const settings = this.shared.workspace.ConfigurationProvider;
    this.seconds = positive(await settings.getConfiguration('itl', 'timeLimit'));
  }
}
