// The language server's program under Node. The transport is chosen by --stdio or --node-ipc.

import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { nodeHost } from '../checking/hosts/node.js';
import { shrinkAtRest } from '../checking/hosts/node-rest.js';
import { withLifecycle } from './lifecycle.js';
import { createServer } from './module.js';

const connection = withLifecycle((options) => createConnection(ProposedFeatures.all, options));

// A client that refuses a registration or a request must not take the server down.
process.on('unhandledRejection', (reason) => console.error(reason));

startLanguageServer(createServer(connection, nodeHost()));
shrinkAtRest();
