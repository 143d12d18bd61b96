// Where a reading stands: inside which defs, and with what for their parameters.

import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import { docCommentOf } from './names.js';
import type { Names } from './names.js';
import { textOf } from './text.js';

export interface Argument {
  readonly node: ast.Expression;
  readonly at: Context;
}

export interface Context {
  readonly names: Names;
  /** The operators around it. */
  readonly depth: number;
  /** How many defs may still be opened, one inside the other, below the outermost operator. */
  readonly openings: number;
  /** By the name of the parameter. */
  readonly given: ReadonlyMap<string, Argument>;
  /** The value of each index of the `all` that one instance is read of. */
  readonly indices?: ReadonlyMap<string, number>;
  readonly shared: {
    /** The defs that were met and have a doc comment. */
    readonly documented: Set<ast.Def>;
    /** Defs can unfold without end in sight, so only so many are opened. */
    fuel: number;
    /** The indices of the instance that is read, until its `all` has been met. */
    instance?: readonly number[];
  };
}

const WORD = /[\p{L}\p{Nl}_][\p{L}\p{M}\p{N}_]*/gu;
const LONGEST_TEXT = 200;

/** The node's text, with arguments in place of parameters. */
export function spelt(node: AstNode, { given, indices }: Context): string {
  const text = textOf(node);
  return text.replace(WORD, (word) => {
    const argument = given.get(word);
    if (!argument) return String(indices?.get(word) ?? word);
    const inner = spelt(argument.node, argument.at);
    if (inner.length > LONGEST_TEXT) return '…';
    const isProduct =
      argument.node.$type === 'Operation' && argument.node.operators.every((one) => one === '*');
    const isCompound = argument.node.$type === 'Operation' || argument.node.$type === 'Prefixed';
    return isCompound && text !== word && !(isProduct && !/[/%]/.test(text)) ? `(${inner})` : inner;
  });
}

/** The body of the def that is called, unless it is better left as a name. */
export function bodyOf(call: ast.Name, at: Context): Argument | undefined {
  const meaning = at.names.meaningOf(call);
  if (meaning.kind === 'parameter') {
    return meaning.node.$type === 'Parameter' ? at.given.get(call.text) : undefined;
  }
  if (meaning.kind !== 'declaration' || meaning.node.$type !== 'Def') return undefined;
  const def = meaning.node;
  const isDocumented = Boolean(docCommentOf(def));
  if (isDocumented) at.shared.documented.add(def);
  const isOutermost = at.depth === 0;
  if (!isOutermost && (isDocumented || at.openings === 0)) return undefined;
  if (def.parameters.length !== call.arguments.length || at.shared.fuel-- <= 0) return undefined;
  const given = new Map(
    def.parameters.map(({ name }, index) => [name, { node: call.arguments[index], at }]),
  );
  const openings = at.openings - Number(!isOutermost);
  return { node: def.body, at: { ...at, given, indices: undefined, openings } };
}

/** Such as "within(d, f): f starts at most d from now". */
export function glossOf(def: ast.Def): string {
  const parameters = def.parameters.map(({ name }) => name).join(', ');
  const [first] = (docCommentOf(def) ?? '').split(/\n\s*\n/);
  const meaning = first.replace(/\s+/g, ' ').replace(/\.$/, '');
  return `${def.name}${parameters && `(${parameters})`}: ${meaning}`;
}
