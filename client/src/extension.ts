// The extension under Node. The language server is a process of its own.

import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { startViews } from './views.js';
import type { Views } from './views.js';

export { deactivate } from './views.js';

export function activate(context: ExtensionContext): Promise<Views> {
  const run = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
  const server = process.env.ITL_DEBUG_SERVER === '1' ? debug : run;
  return startViews(context, (options) => new LanguageClient('itl', 'ITL', server, options));
}
