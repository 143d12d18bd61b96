// The language server's program in a browser. Its first message carries two ports: one for the
// protocol, and one on which it orders its workers.

import { startLanguageServer } from 'langium/lsp';
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageserver/browser.js';
import { createConnection } from 'vscode-languageserver/browser.js';
import { webHost } from '../checking/hosts/web.js';
import { withLifecycle } from './lifecycle.js';
import { createServer } from './module.js';

self.onmessage = ({ ports: [protocol, starter] }) => {
  const [reader, writer] = [new BrowserMessageReader(protocol), new BrowserMessageWriter(protocol)];
  const connection = withLifecycle((options) => createConnection(reader, writer, options));
  startLanguageServer(createServer(connection, webHost(starter)));
};
