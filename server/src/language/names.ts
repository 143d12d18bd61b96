// Says what each name refers to. An inner name hides an outer one: indices and parameters come
// first, then the names of a system, then declarations. Any other name in a formula is a letter.

import { AstUtils } from 'langium';
import type { AstNode, CstNode, LangiumDocument } from 'langium';
import { isDeclaration, isLetterDeclaration } from './generated/ast.js';
import type * as ast from './generated/ast.js';
import { filesFrom, importsOf, programOf } from './imports.js';
import type { Program } from './imports.js';
import { isInLibrary, libraryUri } from './library/index.js';
import { requirementNamed } from './selection.js';
import type { NamedRequirement } from './selection.js';
import { isCompared, isFunctionCall, standsForValue, stateMeaningOf } from './state-terms.js';
import type { FunctionName } from './state-terms.js';
import { isArithmetic } from './syntax/grouping.js';

/** A node whose `text` is a name that is declared elsewhere, or is a letter. */
export type Use =
  ast.Name | ast.Letter | ast.DeclaredLetter | ast.Subject | ast.Successor | ast.RequirementName;

/** `node` is where the name is declared. */
export type Meaning =
  | { readonly kind: 'declaration'; readonly node: ast.Declaration }
  | { readonly kind: 'parameter'; readonly node: ast.Parameter | ast.Binder }
  | { readonly kind: 'requirement'; readonly node: NamedRequirement }
  | { readonly kind: 'state'; readonly node: ast.State }
  | { readonly kind: 'variable'; readonly node: ast.Variable }
  | { readonly kind: 'value'; readonly node: ast.EnumValue }
  | { readonly kind: 'label'; readonly node: ast.Label }
  | { readonly kind: 'operator'; readonly name: BuiltIn }
  | { readonly kind: 'letter'; readonly name: string }
  /** A value of a signal. */
  | { readonly kind: 'word'; readonly name: string }
  | { readonly kind: 'unknown'; readonly name: string };

export type BuiltIn = 'C' | 'D' | 'T' | 'star' | PointOperator | FunctionName;
type PointOperator = 'dur' | 'count' | 'running' | 'now' | 'proj';

/** The operators that are written like calls, with the number of formulas that each takes. */
export const BUILT_INS: ReadonlyMap<string, number> = new Map(
  Object.entries({ C: 2, D: 2, T: 2, star: 1 }),
);

/** More of them, which any declaration of the same name hides. */
export const HIDEABLE_BUILT_INS: ReadonlyMap<string, number> = new Map(
  Object.entries({ dur: 1, count: 1, running: 1, now: 1, proj: 2 }),
);

export interface FileScope {
  /** The file's own, and those that it imports. */
  readonly declarations: ReadonlyMap<string, ast.Declaration>;
  readonly systems: readonly ast.System[];
  /** Names that are declared twice, or that a broken statement may declare. */
  readonly doubtful: ReadonlySet<string>;
  /** An import could not be read, so any name may be declared there. */
  readonly incomplete: boolean;
}

interface SystemScope {
  readonly states: ReadonlyMap<string, ast.State>;
  readonly inConditions: ReadonlyMap<string, Meaning>;
  readonly labels: ReadonlyMap<string, ast.Label>;
  /** Those that its states list, without their indices. */
  readonly letters: ReadonlySet<string>;
}

const namesByProgram = new WeakMap<Program, Names>();

/** The names of a linked document and of its imports. */
export function namesOf(document: LangiumDocument): Names {
  const program = programOf(document);
  const names = namesByProgram.get(program) ?? new Names(program);
  namesByProgram.set(program, names);
  return names;
}

export class Names {
  private readonly meanings = new Map<ast.Name, Meaning>();
  private readonly files = new Map<ast.File, FileScope>();
  private readonly systems = new Map<ast.System, SystemScope>();

  /** A letter is the same in all files of a program, so its declaration holds in all. */
  readonly letters = new Map<string, ast.DeclaredLetter>();
  /** The values of signals. */
  readonly words = new Map<string, ast.EnumValue>();

  constructor(private readonly program: Program) {
    for (const statement of letterDeclarationsOf(program).toReversed()) {
      for (const node of statement.names.toReversed()) this.letters.set(node.text, node);
      for (const node of statement.values) this.words.set(node.name, node);
    }
  }

  /** The declaration of this name that the main file sees. */
  declarationNamed(name: string): ast.Declaration | undefined {
    return this.scopeOf(this.program.root).declarations.get(name);
  }

  /** Whether the program imports this file of the standard library. */
  imports(path: string): boolean {
    return this.program.wanted.has(libraryUri(path));
  }

  /** The declaration of a signal that has values, if the name is one. */
  valuedSignal(name: string): ast.LetterDeclaration | undefined {
    const statement = this.letters.get(name)?.$container;
    return statement?.span || statement?.values.length ? statement : undefined;
  }

  /** What a token refers to, or declares. Absent if it is no name, or names a check or action. */
  meaningAt(token: CstNode): Meaning | undefined {
    const property = (token.grammarSource?.$container as { feature?: string } | undefined)?.feature;
    if (property === 'text') return this.meaningOf(token.astNode as Use);
    return property === 'name' ? declaredBy(token.astNode) : undefined;
  }

  meaningOf(use: Use): Meaning {
    const name = use.text;
    if (use.$type === 'Letter' && use.$container.$type === 'LetterQuantifier') {
      return this.declared(use) ?? { kind: 'letter', name };
    }
    if (use.$type === 'Letter' || use.$type === 'DeclaredLetter') return { kind: 'letter', name };
    if (use.$type === 'Successor') {
      const node = this.systemScope(use.$container.$container).states.get(name);
      return node ? { kind: 'state', node } : { kind: 'unknown', name };
    }
    if (use.$type === 'RequirementName') {
      const node = requirementNamed(use, this);
      return node ? { kind: 'requirement', node } : { kind: 'unknown', name };
    }
    if (use.$type === 'Subject') {
      const node = this.scopeOf(use).declarations.get(name);
      return node ? { kind: 'declaration', node } : { kind: 'unknown', name };
    }
    const meaning = this.meanings.get(use) ?? this.resolve(use);
    this.meanings.set(use, meaning);
    return meaning;
  }

  /** Every declared name that a formula or condition at this place could use. */
  visibleAt(node: AstNode): Map<string, Meaning> {
    const visible = new Map<string, Meaning>();
    for (const [name, declaration] of this.scopeOf(node).declarations) {
      visible.set(name, { kind: 'declaration', node: declaration });
    }
    for (const inner of ancestryOf(node).reverse()) {
      if (inner.$type === 'System') {
        const { inConditions } = this.systemScope(inner as ast.System);
        for (const [name, meaning] of inConditions) visible.set(name, meaning);
      }
      for (const node of boundIn(inner)) visible.set(node.name, { kind: 'parameter', node });
    }
    return visible;
  }

  /** Of the file that holds the node. */
  scopeOf(node: AstNode): FileScope {
    const file = AstUtils.findRootNode(node) as ast.File;
    const scope = this.files.get(file) ?? this.collect(file);
    this.files.set(file, scope);
    return scope;
  }

  /** Whether a declaration is the first of its name in its file. */
  isFirst(declaration: ast.Declaration): boolean {
    return this.scopeOf(declaration).declarations.get(declaration.name) === declaration;
  }

  /** What an expression gives, as far as its text tells. Durations and amounts count as integers. */
  sortOf(expression: ast.Expression): 'integer' | 'formula' | undefined {
    const node = withoutBrackets(expression);
    if (['Integer', 'Duration', 'Endpoint'].includes(node.$type)) return 'integer';
    if (node.$type === 'Constant') return node.word === 'len' ? 'integer' : 'formula';
    if (node.$type === 'Operation') return isArithmetic(node.operators[0]) ? 'integer' : 'formula';
    if (node.$type === 'Prefixed') {
      if (node.operator.$type === 'Conditional') return undefined;
      return ['Minus', 'Aggregate'].includes(node.operator.$type) ? 'integer' : 'formula';
    }
    if (node.$type !== 'Name') return 'formula';
    const meaning = this.declared(node);
    if (!meaning && ['dur', 'count'].includes(node.text) && node.arguments.length === 1) {
      return this.sortOfAmount(node);
    }
    if (!meaning && (isFunctionCall(node) || stateMeaningOf(node, this))) return undefined;
    if (this.isWord(node, meaning) || (!meaning && this.valuedSignal(node.text))) return undefined;
    const type = meaning && 'node' in meaning ? meaning.node.$type : undefined;
    if (type === 'Const' || type === 'Binder') return 'integer';
    return type === 'Def' || type === 'Parameter' ? undefined : 'formula';
  }

  /** `count(p)` is an amount, but `count(1)` is a letter. */
  private sortOfAmount(node: ast.Name): 'integer' | 'formula' | undefined {
    const inner = withoutBrackets(node.arguments[0]);
    // Left open, so that a tower of them costs no stack.
    if (inner.$type === 'Name' && inner.text.match(/^(dur|count)$/) && inner.arguments.length > 0) {
      return undefined;
    }
    const sort = this.sortOf(inner);
    return sort && (sort === 'integer' ? 'formula' : 'integer');
  }

  private resolve(use: ast.Name): Meaning {
    const { text: name, arguments: operands } = use;
    const declared = this.declared(use);
    const isInSystem = AstUtils.hasContainerOfType(use, (node) => node.$type === 'System');
    // Where a formula may stand, `min(1, 2)` is a letter. A variable called `min` takes no arguments.
    const isHidden =
      declared && !(declared.kind === 'variable' && declared.node.binders.length === 0);
    if (isFunctionCall(use) && !isHidden && (isInSystem || standsForValue(use))) {
      return { kind: 'operator', name: name as FunctionName };
    }
    if (isInSystem) return declared ?? { kind: 'unknown', name };
    if (this.isWord(use, declared)) return { kind: 'word', name };
    // `C(p, q)` is a chop, but `C` and `C(1, 2)` are letters.
    const isInteger = (operand: ast.Expression): boolean => this.sortOf(operand) === 'integer';
    const arity = BUILT_INS.get(name) ?? (declared ? undefined : HIDEABLE_BUILT_INS.get(name));
    if (arity === operands.length && !operands.some(isInteger)) {
      return { kind: 'operator', name: name as BuiltIn };
    }
    return declared ?? stateMeaningOf(use, this) ?? { kind: 'letter', name };
  }

  /** Beside a signal a name is one of its values. As an argument it is one if it is nothing else. */
  private isWord(use: ast.Name, declared?: Meaning): boolean {
    if (this.words.size === 0 || use.arguments.length > 0 || declared?.kind === 'parameter')
      return false;
    const parent = use.$container;
    const beside =
      parent.$type === 'Row'
        ? [parent.letter]
        : isCompared(use) && parent.$type === 'Operation'
          ? parent.operands
          : [];
    for (const other of beside) {
      if (other === use || (other?.$type !== 'Name' && other?.$type !== 'Letter')) continue;
      if (other.$type === 'Name' && (this.declared(other) || stateMeaningOf(other, this))) continue;
      const values = this.valuedSignal(other.text)?.values ?? [];
      if (values.some(({ name }) => name === use.text)) return true;
      if (values.length > 0 && !declared && !this.letters.has(use.text)) return true;
    }
    const isFree = !declared && !this.letters.has(use.text) && !stateMeaningOf(use, this);
    return isFree && this.words.has(use.text) && (parent.$type === 'Name' || isCompared(use));
  }

  private declared(use: ast.Name | ast.Letter): Meaning | undefined {
    let inner: AstNode = use;
    for (; inner.$container; inner = inner.$container) {
      const bound = boundIn(inner);
      const node = bound.length > 0 && bound.findLast(({ name }) => name === use.text);
      if (node) return { kind: 'parameter', node };
      if (inner.$type !== 'System') continue;
      const meaning = this.systemScope(inner as ast.System).inConditions.get(use.text);
      if (meaning) return meaning;
    }
    const node = this.scopeOf(inner).declarations.get(use.text);
    // The library takes no names away: without arguments, `inside` is still a letter.
    const lacksArguments =
      node?.$type === 'Def' && node.parameters.length > 0 && use.arguments.length === 0;
    if (lacksArguments && isInLibrary(node)) return undefined;
    return node && { kind: 'declaration', node };
  }

  private collect(start: ast.File): FileScope {
    const declarations = new Map<string, ast.Declaration>();
    const doubtful = new Set<string>();
    let incomplete = false;
    const library: ast.Declaration[] = [];
    for (const file of filesFrom(start, this.program)) {
      const yields = file !== start && isInLibrary(file);
      for (const statement of file.statements) {
        if (statement.$type === 'BrokenStatement') {
          for (const name of statement.declares) doubtful.add(name);
          incomplete ||= statement.mayImport;
        } else if (isDeclaration(statement)) {
          if (yields) library.push(statement);
          else if (declarations.has(statement.name)) doubtful.add(statement.name);
          else declarations.set(statement.name, statement);
        }
      }
      const isRead = (one: ast.Import): boolean => '$type' in (this.program.targets.get(one) ?? {});
      incomplete ||= !importsOf(file).every(isRead);
    }
    for (const def of library) {
      if (!declarations.has(def.name) && !this.letters.has(def.name))
        declarations.set(def.name, def);
    }
    const systems = [...declarations.values()].filter((one) => one.$type === 'System');
    return { declarations, systems, doubtful, incomplete };
  }

  systemScope(system: ast.System): SystemScope {
    const known = this.systems.get(system);
    if (known) return known;
    const states = new Map<string, ast.State>();
    const inConditions = new Map<string, Meaning>();
    const labels = new Map<string, ast.Label>();
    // Later entries win: so the first of two equal names, and a variable over a label.
    const members = system.members.toReversed();
    for (const node of members) {
      if (node.$type === 'State') states.set(node.name, node);
      if (node.$type === 'Label') labels.set(node.name, node);
    }
    for (const [name, node] of labels) inConditions.set(name, { kind: 'label', node });
    const variables = members.filter((member) => member.$type === 'Variable');
    for (const node of variables.flatMap(({ values }) => values)) {
      inConditions.set(node.name, { kind: 'value', node });
    }
    for (const node of variables) inConditions.set(node.name, { kind: 'variable', node });
    const letters = new Set(
      [...states.values()].flatMap((one) => one.labels.map(({ text }) => text)),
    );
    const scope = { states, inConditions, labels, letters };
    this.systems.set(system, scope);
    return scope;
  }
}

export function letterDeclarationsOf(program: Program): ast.LetterDeclaration[] {
  const files = [...filesFrom(program.root, program)];
  return files.flatMap(({ statements }) => statements.filter(isLetterDeclaration));
}

export function withoutBrackets(expression: ast.Expression): ast.Expression {
  while (expression.$type === 'Group') expression = expression.inner;
  return expression;
}

function ancestryOf(node: AstNode): AstNode[] {
  const ancestry = [node];
  for (const inner of ancestry) if (inner.$container) ancestry.push(inner.$container);
  return ancestry;
}

const NONE: readonly never[] = [];

/** The indices and parameters that a node's parent binds in it. */
function boundIn(node: AstNode): readonly (ast.Parameter | ast.Binder)[] {
  const parent = node.$container;
  if (parent?.$type === 'Def') return (parent as ast.Def).parameters;
  if (isLetterDeclaration(parent))
    return node.$containerProperty === 'names' ? NONE : parent.names[0].binders;
  if (node.$containerProperty === 'operand') {
    const { operator } = parent as ast.Prefixed;
    return 'binders' in operator ? operator.binders : NONE;
  }
  if (!parent || !('binders' in parent)) return NONE;
  const binders = parent.binders as ast.Binder[];
  return node.$containerProperty === 'binders' ? binders.slice(0, node.$containerIndex) : binders;
}

const KINDS: ReadonlyMap<string, Meaning['kind']> = new Map([
  ['Parameter', 'parameter'],
  ['Binder', 'parameter'],
  ['State', 'state'],
  ['Variable', 'variable'],
  ['EnumValue', 'value'],
  ['Label', 'label'],
]);

function declaredBy(node: AstNode): Meaning | undefined {
  const kind = isDeclaration(node) ? 'declaration' : KINDS.get(node.$type);
  return kind && ({ kind, node } as Meaning);
}

/** The text of the doc comment just before a node, without its stars. */
export function docCommentOf(node: AstNode): string | undefined {
  let concrete = node.$cstNode;
  while (concrete?.container?.content[0] === concrete && concrete) concrete = concrete.container;
  const siblings = concrete?.container?.content ?? [];
  for (let index = concrete ? siblings.indexOf(concrete) - 1 : -1; index >= 0; index--) {
    const { hidden, text } = siblings[index];
    if (!hidden) break;
    if (!text.startsWith('/**') || text === '/**/') continue;
    const lines = text.slice(3, -2).split(/\r\n?|\n/);
    return lines
      .map((line, number) => (number > 0 ? line.replace(/^\s*\*? ?/, '') : line).trimEnd())
      .join('\n')
      .trim();
  }
  return undefined;
}
