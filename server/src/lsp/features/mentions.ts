// Every name in a file, with what it stands for. Mentions of one thing have one key, and two things
// have one key only if they may not share a name. So a rename is safe if it keeps keys apart.

import { AstUtils } from 'langium';
import type { AstNode, LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import {
  isDeclaration,
  isName,
  isRequirement,
  isSystem,
  isVariable,
} from '../../language/generated/ast.js';
import type { File, Statement } from '../../language/generated/ast.js';
import { filesFrom, programOf } from '../../language/imports.js';
import { isInLibrary } from '../../language/library/index.js';
import { BUILT_INS, namesOf } from '../../language/names.js';
import type { Names } from '../../language/names.js';
import { memberFor } from '../../language/state-terms.js';
import type { Leaf } from '../../language/syntax/builder.js';
import { concreteOf, leavesOf } from '../../language/syntax/tree.js';
import type { Kind } from './kinds.js';
import { nameOf, rolesOf } from './roles.js';
import type { Role } from './roles.js';

export interface Mention {
  readonly uri: string;
  readonly leaf: Leaf;
  readonly statement: Statement;
  readonly name: string;
  readonly kind: Kind;
  /** Absent for the language's own words, and for what is wrongly undeclared. */
  readonly key?: string;
  /** It gives the name its meaning. For a letter: a label, a Boolean variable or a row. */
  readonly declares: boolean;
}

export function letterKey(name: string): string {
  return `shared letter ${name}`;
}

/** Whether other files can mention it. */
export function isShared(key: string): boolean {
  return key.startsWith('shared ');
}

const known = new WeakMap<Names, Map<File, Mention[]>>();

/** Those of a linked document, or of a file that it imports, in the order of the text. */
export function mentionsOf(document: LangiumDocument, file = programOf(document).root): Mention[] {
  const names = namesOf(document);
  const byFile = known.get(names) ?? new Map<File, Mention[]>();
  known.set(names, byFile);
  const mentions = byFile.get(file) ?? new Collector(file, names).run();
  byFile.set(file, mentions);
  return mentions;
}

/** Those of a document and of all that it imports. */
export function mentionsFrom(document: LangiumDocument): Mention[] {
  const program = programOf(document);
  return ([] as Mention[]).concat(
    ...[...filesFrom(program.root, program)].map((file) => mentionsOf(document, file)),
  );
}

/** A cursor at either end of a name is on it. */
export function mentionAt(document: LangiumDocument, position: Position): Mention | undefined {
  const offset = document.textDocument.offsetAt(position);
  return mentionsOf(document).find(({ leaf }) => leaf.offset <= offset && offset <= leaf.end);
}

const OF_A_SYSTEM: readonly Role[] = ['State', 'Variable', 'EnumValue', 'Label', 'SystemAction'];

class Collector {
  private readonly mentions: Mention[] = [];
  private readonly uri: string;

  constructor(
    private readonly file: File,
    private readonly names: Names,
  ) {
    this.uri = AstUtils.getDocument(file).uri.toString();
  }

  run(): Mention[] {
    for (const statement of this.file.statements) {
      const leaves = leavesOf(statement).filter(({ hidden }) => !hidden);
      if (statement.$type === 'BrokenStatement') this.guess(statement, leaves);
      else for (const leaf of leaves) if (leaf.token.kind === 'ID') this.resolve(statement, leaf);
    }
    return this.mentions;
  }

  private add(statement: Statement, leaf: Leaf, kind: Kind, key?: string, declares = false): void {
    const { uri } = this;
    this.mentions.push({ uri, leaf, statement, name: nameOf(leaf.token), kind, key, declares });
  }

  private resolve(statement: Statement, leaf: Leaf): void {
    const [node, name] = [leaf.astNode, nameOf(leaf.token)];
    if (node.$type === 'Modality') return this.add(statement, leaf, 'Relation');
    if (node.$type === 'Option') return this.add(statement, leaf, 'Option');
    const meaning = this.names.meaningAt(leaf);
    if (meaning?.kind === 'operator') return this.add(statement, leaf, 'Operator');
    if (meaning?.kind === 'unknown') return this.add(statement, leaf, 'Letter');
    if (
      meaning?.kind === 'word' ||
      (node.$type === 'EnumValue' && statement.$type === 'LetterDeclaration')
    ) {
      return this.add(
        statement,
        leaf,
        'EnumValue',
        `shared value ${name}`,
        node.$type === 'EnumValue',
      );
    }
    const member = meaning?.kind === 'letter' && isName(node) && memberFor(node, this.names);
    if (member && member.$type === 'SystemAction') {
      return this.add(statement, leaf, 'SystemAction', this.keyOf(member, name));
    }
    if (meaning?.kind === 'letter') {
      const declared = this.names.letters.get(name);
      const declares = declared
        ? declared === node
        : node.$type === 'Letter' && node.$container?.$type !== 'LetterQuantifier';
      return this.add(statement, leaf, 'Letter', letterKey(name), declares);
    }
    const declarer = meaning?.node ?? node;
    this.add(
      statement,
      leaf,
      declarer.$type as Kind,
      this.keyOf(declarer, name),
      declarer === node,
    );
  }

  private keyOf(declarer: AstNode, name: string): string {
    if (isDeclaration(declarer) && isInLibrary(declarer)) {
      return `shared ${AstUtils.getDocument(declarer).uri.toString()} ${name}`;
    }
    if (isDeclaration(declarer)) return declarationKey(name);
    if (isRequirement(declarer)) {
      const spec = declarer.$container;
      return `shared requirement ${AstUtils.getDocument(spec).uri.toString()} ${spec.name}.${name}`;
    }
    const isFlag = isVariable(declarer) && !declarer.span && declarer.values.length === 0;
    if (isFlag || declarer.$type === 'Label') return letterKey(name);
    // Two variables of a system may have a value in common.
    const scope =
      declarer.$type === 'EnumValue'
        ? AstUtils.getContainerOfType(declarer, isSystem)
        : declarer.$container;
    return this.localKey(declarer.$type, scope ?? declarer, name);
  }

  private localKey(kind: string, scope: AstNode, name: string): string {
    return `${this.uri} ${scope.$type} ${concreteOf(scope).offset} ${kind} ${name}`;
  }

  /** Keeps colours, completion and navigation going in a statement with a syntax error. */
  private guess(statement: Statement, leaves: readonly Leaf[]): void {
    if (leaves.length === 0) return;
    const roles = rolesOf(leaves.map(({ token }) => token));
    const own = new Map<string, Kind>();
    roles.forEach((role, index) => {
      const isUsable =
        role === 'Parameter' || role === 'Binder' || (role && OF_A_SYSTEM.includes(role));
      if (isUsable) own.set(nameOf(leaves[index].token), role as Kind);
    });
    roles.forEach((role, index) => {
      if (!role) return;
      const [leaf, name] = [leaves[index], nameOf(leaves[index].token)];
      const isCall = leaves[index + 1]?.token.kind === '(';
      const kind =
        role === 'Name'
          ? (own.get(name) ?? this.guessShared(name, isCall))
          : role === 'Successor'
            ? 'State'
            : role === 'RequirementName'
              ? 'Requirement'
              : role;
      this.add(statement, leaf, kind, this.guessKey(statement, kind, name), kind === role);
    });
  }

  private guessShared(name: string, isCall: boolean): Kind {
    const declaration = this.names.scopeOf(this.file).declarations.get(name);
    return declaration?.$type ?? (isCall && BUILT_INS.has(name) ? 'Operator' : 'Letter');
  }

  private guessKey(statement: Statement, kind: Kind, name: string): string | undefined {
    if (kind === 'Letter' || kind === 'Label') return letterKey(name);
    if (kind === 'Operator' || kind === 'Relation' || kind === 'Option') return undefined;
    const isDeclared = ['Spec', 'System', 'Timeline', 'Log', 'Def', 'Const', 'Pattern'].includes(
      kind,
    );
    return isDeclared ? declarationKey(name) : this.localKey(kind, statement, name);
  }
}

export function declarationKey(name: string): string {
  return `shared declaration ${name}`;
}
