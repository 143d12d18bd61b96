// An editor for the tests of language features. In its texts, ‸ marks the cursor.

import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TestClient } from './client.js';

const CAPABILITIES = {
  textDocument: {
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
  },
};

export function applied(text, edits) {
  return TextDocument.applyEdits(TextDocument.create('', 'itl', 0, text), edits ?? []);
}

/** Starts one server for a test file, and returns a way to open a text for the length of a test. */
export function useEditor() {
  let client: TestClient;
  let count = 0;
  beforeAll(async () => void (client = await new TestClient().start(CAPABILITIES)));
  afterAll(() => client.stop());
  return (marked: string, uri = `file:///features/${count++}.itl`) => {
    const text = marked.replaceAll('‸', '');
    const document = TextDocument.create(uri, 'itl', 1, text);
    const position = document.positionAt(Math.max(0, marked.indexOf('‸')));
    const end =
      marked.split('‸').length > 2 ? document.positionAt(marked.lastIndexOf('‸') - 1) : position;
    client.open(uri, text);
    onTestFinished(() => client.close(uri));
    const ask = (method, params = {}) =>
      client.connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        range: { start: position, end },
        ...params,
      });
    return { client, uri, text, document, ask };
  };
}
