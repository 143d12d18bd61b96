// Tells from its neighbours what each name of a statement is for. A statement is seldom whole while
// it is being typed, so this needs no syntax tree.

import { Context, MEMBER_WORDS } from '../../language/syntax/context.js';
import { LETTER_WORDS } from '../../language/syntax/keywords.js';
import type { Token } from '../../language/syntax/scanner.js';
import type { Kind } from './kinds.js';

/** A `Name` is a use whose meaning depends on what is declared. */
export type Role = Kind | 'Successor' | 'RequirementName' | 'Name';

const DECLARED_AFTER: ReadonlyMap<string, Kind> = new Map([
  ['spec', 'Spec'],
  ['system', 'System'],
  ['timeline', 'Timeline'],
  ['log', 'Log'],
  ['def', 'Def'],
  ['const', 'Const'],
  ['pattern', 'Pattern'],
  ['state', 'State'],
  ['var', 'Variable'],
  ['action', 'SystemAction'],
  ['label', 'Label'],
]);

/** The place before a token. */
export class Place extends Context {
  /** The token that opened this part of the statement or member, such as `when` or `=`. */
  clause = '';
  /** The round brackets that are open, and in a timeline the square ones. */
  depth = 0;
  /** A relation's name may come next. */
  inModality = false;

  constructor(private readonly tokens: readonly Token[]) {
    super(tokens[0].kind);
  }

  get inBody(): boolean {
    return this.braces.at(-1) === 'body';
  }

  /** Moves past the token at `index`. */
  advance(index: number): void {
    const { kind } = this.tokens[index];
    const isTop = this.depth === 0 && (this.inBody || this.braces.length === 0);
    const isRow = this.head === 'timeline';
    if (kind === '(' || (isRow && kind === '[')) this.depth++;
    if (kind === ')' || (isRow && kind === ']')) this.depth = Math.max(0, this.depth - 1);
    if (['over', 'with', 'step', 'when', 'do', 'uses'].includes(kind)) this.clause = kind;
    if (isTop && this.clause === '' && kind === (this.member === 'state' ? '->' : '=')) {
      this.clause = kind;
    }
    this.inModality =
      kind === '<' || kind === '['
        ? this.opensModality(index)
        : this.inModality && (kind === '-' || (kind === 'ID' && !this.resting));
    this.pass(kind);
    if (MEMBER_WORDS.has(kind) || (kind === '{' && this.inBody))
      [this.clause, this.depth] = ['', 0];
  }

  roleOf(index: number): Role {
    const [previous, next] = [this.tokens[index - 1]?.kind, this.tokens[index + 1]?.kind];
    const declared = DECLARED_AFTER.get(previous);
    if (declared) return declared;
    if (next === ':' && previous === 'check') return 'Check';
    if (next === ':' && previous === 'require') return 'Requirement';
    if (this.head === 'log' && (previous === 'letter' || previous === 'signal')) return 'Letter';
    if (this.head === 'log' && previous === 'in') return 'Option';
    if (next === 'in') return 'Binder';
    if (selectionStart(this.tokens, index) !== undefined) return 'RequirementName';
    if (this.inModality && !this.resting) return 'Relation';
    if (LETTER_WORDS.has(this.head) && this.clause === '' && this.depth === 0) {
      if (this.braces.length > 0) return 'EnumValue';
      if (previous === this.head || previous === ',') return 'Letter';
    }
    if (this.clause === 'over' || this.clause === 'with') return 'Option';
    if (this.head === 'def' && this.clause === '') return 'Parameter';
    if (this.depth > 0) return 'Name';
    const inBraces = this.braces.at(-1) === 'inner';
    if (this.member === 'state') return inBraces ? 'Letter' : this.clause ? 'Successor' : 'Name';
    if (this.member === 'var' && inBraces && this.clause === '') return 'EnumValue';
    return this.head === 'timeline' && this.inBody && previous !== '=' ? 'Letter' : 'Name';
  }

  /** After an operand `<` compares, unless that is the `E` or `A` of an unfinished `E<A>`. */
  private opensModality(index: number): boolean {
    if (['timeline', 'system', 'log'].includes(this.head)) return false;
    const [previous, token] = [this.tokens[index - 1], this.tokens[index]];
    if (!this.resting || token.kind === '[' || !previous) return true;
    return /^[EA]$/.test(previous.image) && previous.startOffset + 1 === token.startOffset;
  }
}

/** If the name at `index` is that of a requirement, as in `Spec.r`, the index of the spec's. */
export function selectionStart(tokens: readonly Token[], index: number): number | undefined {
  const kindAt = (at: number): string | undefined => tokens[at]?.kind;
  if (kindAt(index - 1) === '.') return kindAt(index - 2) === 'ID' ? index - 2 : undefined;
  let before = index - 1;
  while (kindAt(before) === ',' && kindAt(before - 1) === 'ID') before -= 2;
  return kindAt(before) === 'without' ? before - 1 : undefined;
}

/** For each token that is a name. */
export function rolesOf(tokens: readonly Token[]): (Role | undefined)[] {
  const place = new Place(tokens);
  return tokens.map(({ kind }, index) => {
    const role = kind === 'ID' ? place.roleOf(index) : undefined;
    place.advance(index);
    return role;
  });
}

export function nameOf({ image }: Token): string {
  return image.normalize('NFC');
}
