// Quick fixes, and the rewriting of relations between their letters and Allen's words.

import type { LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import type { CodeAction, CodeActionParams, Diagnostic } from 'vscode-languageserver';
import type { Range, TextEdit } from 'vscode-languageserver';
import type { Relation } from '../../core/logic/relations.js';
import { ORDERS } from '../../core/contract/problem.js';
import type { DiagnosticData } from '../../language/codes.js';
import { isModality } from '../../language/generated/ast.js';
import { analysisOf } from '../../language/lowering/index.js';
import { relationOf } from '../../language/modalities.js';
import { nearest, quoted, rangeOf } from '../../language/text.js';
import type { ItlSharedServices } from '../module.js';
import { contains } from '../ranges.js';
import { allensWord } from './completion/vocabulary.js';
import { letterKey, mentionAt, mentionsFrom, mentionsOf } from './mentions.js';
import { systemFixes } from './system-fixes.js';

type Proposal = Omit<CodeAction, 'edit'> & { readonly kind: string; readonly edits: TextEdit[] };

export class CodeActions implements CodeActionProvider {
  constructor(private readonly shared: ItlSharedServices) {}

  async getCodeActions(document: LangiumDocument, params: CodeActionParams): Promise<CodeAction[]> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    const { range, context, textDocument } = params;
    const fixes = [
      ...replacements(document, range),
      ...remedies(document, range),
      ...orders(document, context.diagnostics),
      ...context.diagnostics.flatMap((diagnostic) =>
        systemFixes(document, diagnostic).map((fix) => ({
          ...fix,
          kind: 'quickfix',
          diagnostics: [diagnostic],
        })),
      ),
      ...letterFixes(document, range),
    ];
    const distinct = new Map(fixes.toReversed().map((fix) => [JSON.stringify(fix.edits), fix]));
    const isWanted = ({ kind }: Proposal): boolean =>
      context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
    // An editor asks at every move of the cursor, and for source actions only by their kind.
    const anywhere = context.only?.includes('source') ?? false;
    return [...[...distinct.values()].reverse(), ...conversions(document, range, anywhere)]
      .filter(isWanted)
      .map(({ edits, ...action }) => ({
        ...action,
        edit: { changes: { [textDocument.uri]: edits } },
      }));
  }
}

function touches(first: Range, second: Range): boolean {
  return contains(first, second.start) || contains(second, first.start);
}

const WITHIN_A_WORD = /^[\p{L}\p{M}\p{N}_]{2}$/u;

/** Puts in the spaces without which the new text would fuse with its neighbours. */
function spliced({ textDocument }: LangiumDocument, range: Range, replacement: string): TextEdit {
  const text = textDocument.getText();
  const before = text[textDocument.offsetAt(range.start) - 1] ?? '';
  const after = text[textDocument.offsetAt(range.end)] ?? '';
  const space = (pair: string): string => (WITHIN_A_WORD.test(pair) ? ' ' : '');
  const inner = replacement.trim();
  if (inner === '') return { range, newText: space(before + after) };
  return { range, newText: space(before + inner[0]) + inner + space(inner.at(-1) + after) };
}

/** Taken from the server's own diagnostics, as those of the request may be out of date. */
function replacements(document: LangiumDocument, range: Range): Proposal[] {
  return analysisOf(document).diagnostics.flatMap((diagnostic) => {
    const { replacement } = (diagnostic.data ?? {}) as Partial<DiagnosticData>;
    if (replacement === undefined || !touches(diagnostic.range, range)) return [];
    const old = document.textDocument.getText(diagnostic.range);
    return {
      title:
        replacement === '' ? `Remove ${quoted(old)}` : `Change to ${quoted(replacement.trim())}`,
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: [diagnostic],
      edits: [spliced(document, diagnostic.range, replacement)],
    };
  });
}

function remedies(document: LangiumDocument, range: Range): Proposal[] {
  return analysisOf(document).diagnostics.flatMap((diagnostic) => {
    const { fix } = (diagnostic.data ?? {}) as Partial<DiagnosticData>;
    if (!fix || !touches(diagnostic.range, range)) return [];
    return { ...fix, kind: 'quickfix', diagnostics: [diagnostic] };
  });
}

/** A conflict's diagnostic names the orders over which there is a model. */
function orders(document: LangiumDocument, diagnostics: readonly Diagnostic[]): Proposal[] {
  return diagnostics.flatMap((diagnostic) => {
    const { order, orders: others } = (diagnostic.data ?? {}) as {
      order?: unknown;
      orders?: unknown;
    };
    const check = analysisOf(document).checks.find(({ range }) =>
      contains(range, diagnostic.range.start),
    );
    if (!check?.task) return [];
    const range = check.orderRange;
    const isNew = document.textDocument.getText(range) === '';
    return [order, others].flat().flatMap((named) => {
      const word = ORDERS.find((known) => known === named);
      if (!word) return [];
      return {
        title: `Switch to 'over ${word}', where it has a model`,
        kind: 'quickfix',
        diagnostics: [diagnostic],
        edits: [{ range, newText: isNew ? ` over ${word}` : word }],
      };
    });
  });
}

const SHORTEST_LETTER = 4;

/** Any name is a letter, so most slips in one get no warning. This offers the likely fix anyway. */
function letterFixes(document: LangiumDocument, { start }: Range): Proposal[] {
  const mention = mentionAt(document, start);
  if (mention?.kind !== 'Letter' || !mention.key || mention.name.length < SHORTEST_LETTER)
    return [];
  const others = mentionsFrom(document).filter((other) => other !== mention);
  if (others.some(({ key }) => key === mention.key)) return [];
  const stem = (name: string): string => name.replace(/\d/g, '');
  const fitting = others.filter(
    ({ key, name, kind }) => key === letterKey(name) || ['Spec', 'Def', 'Pattern'].includes(kind),
  );
  const names = [...new Set(fitting.map(({ name }) => name))];
  const meant = nearest(
    mention.name,
    names.filter((name) => stem(name) !== stem(mention.name)),
  );
  if (meant === undefined) return [];
  const edits = [{ range: mention.leaf.range, newText: meant }];
  return [{ title: `Change to ${quoted(meant)}`, kind: 'quickfix', edits }];
}

const NOTATIONS: readonly (readonly [string, (relation: Relation) => string | undefined])[] = [
  ["Allen's words", allensWord],
  ['symbols', (relation) => relation],
];

function conversions(document: LangiumDocument, selection: Range, anywhere: boolean): Proposal[] {
  const nodes = mentionsOf(document)
    .filter(({ kind }) => kind === 'Relation')
    .map(({ leaf }) => leaf.astNode);
  // `E<A>` is one operator, and has no name of Allen's.
  const modalities = [...new Set(nodes)].filter(isModality).filter(({ path }) => !path);
  const selected = modalities.filter((node) => touches(rangeOf(node), selection));
  return NOTATIONS.flatMap(([notation, spell]) => {
    const proposal = (kind: string, where: string, chosen: typeof modalities): Proposal[] => {
      const edits = chosen.flatMap((node) => {
        const relation = relationOf(node);
        const newText = relation && spell(relation);
        return newText && newText !== node.relation
          ? { range: rangeOf(node, 'relation'), newText }
          : [];
      });
      return edits.length > 0 ? [{ title: `Convert to ${notation}${where}`, kind, edits }] : [];
    };
    const here = proposal('refactor.rewrite', '', selected);
    if (here.length === 0 && !anywhere) return [];
    const kind = anywhere ? 'source' : 'refactor.rewrite';
    return [...here, ...proposal(kind, ' in the whole file', modalities)];
  });
}
