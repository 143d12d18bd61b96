// The features answer in the protocol's richest forms. A client that has not said that it reads one
// gets the older, plainer form.

import { DocumentSymbol, LocationLink } from 'vscode-languageserver';
import type { ClientCapabilities, CodeAction, Command, Connection } from 'vscode-languageserver';
import type { ServerRequestHandler, SignatureHelp } from 'vscode-languageserver';
import type { SymbolInformation } from 'vscode-languageserver';
import { APPLY_EDIT } from './protocol.js';

type Handlers = Pick<
  Connection,
  'onDefinition' | 'onDocumentSymbol' | 'onCodeAction' | 'onSignatureHelp'
>;

function flattened(symbol: DocumentSymbol, uri: string, parent?: string): SymbolInformation[] {
  const { name, kind, range, children = [] } = symbol;
  const own = { name, kind, location: { uri, range }, containerName: parent };
  return [own, ...children.flatMap((child) => flattened(child, uri, name))];
}

function asCommand(action: CodeAction | Command): Command[] {
  const { title } = action;
  return 'edit' in action ? [{ title, command: APPLY_EDIT, arguments: [action.edit] }] : [];
}

function withSpeltLabels(help: SignatureHelp): SignatureHelp {
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    parameters: signature.parameters?.map(({ label, ...rest }) => ({
      ...rest,
      label: typeof label === 'string' ? label : signature.label.slice(...label),
    })),
  }));
  return { ...help, signatures };
}

export function plainAnswers(
  connection: Connection,
  capabilities: () => ClientCapabilities,
): Handlers {
  const unless =
    <P, R, Part>(
      reads: (abilities: NonNullable<ClientCapabilities['textDocument']>) => unknown,
      handler: ServerRequestHandler<P, R | null | undefined, Part, void>,
      simplify: (answer: R, params: P) => R,
    ): ServerRequestHandler<P, R | null | undefined, Part, void> =>
    async (params, ...rest) => {
      const answer = (await handler(params, ...rest)) as R;
      const stays = !answer || answer instanceof Error || reads(capabilities().textDocument ?? {});
      return stays ? answer : simplify(answer, params);
    };
  return {
    onDefinition: (handler) =>
      connection.onDefinition(
        unless(
          ({ definition }) => definition?.linkSupport,
          handler,
          (links) =>
            [links]
              .flat()
              .map((link) =>
                LocationLink.is(link)
                  ? { uri: link.targetUri, range: link.targetSelectionRange }
                  : link,
              ),
        ),
      ),
    onDocumentSymbol: (handler) =>
      connection.onDocumentSymbol(
        unless(
          ({ documentSymbol }) => documentSymbol?.hierarchicalDocumentSymbolSupport,
          handler,
          (symbols, { textDocument: { uri } }) =>
            symbols.flatMap((one) => (DocumentSymbol.is(one) ? flattened(one, uri) : [one])),
        ),
      ),
    onCodeAction: (handler) =>
      connection.onCodeAction(
        unless(
          ({ codeAction }) => codeAction?.codeActionLiteralSupport,
          handler,
          (actions) => (capabilities().workspace?.applyEdit ? actions.flatMap(asCommand) : []),
        ),
      ),
    onSignatureHelp: (handler) =>
      connection.onSignatureHelp(
        unless(
          ({ signatureHelp }) =>
            signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport,
          handler,
          withSpeltLabels,
        ),
      ),
  };
}
