// One pass over the text of a statement, before anything is expanded. It reports what is wrong
// whatever the arguments may be, and notes which declarations and special operators are used.

import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { RELATION_SPELLINGS, relationOf } from '../modalities.js';
import { BUILT_INS, withoutBrackets } from '../names.js';
import type { FileScope, Names } from '../names.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { faultsOfSelection } from '../selection.js';
import { isStateClaim, readsState } from '../state-terms.js';
import { isArithmetic, isComparison } from '../syntax/grouping.js';

import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { checkDeclaration } from './declarations.js';
import { reportDuplicates } from './duplicates.js';
import { faultOfComparison, wrongSort } from './sorts.js';
import type { Sort } from './sorts.js';
import { faultOfUse, lookalikeOf, undeclared, warnAboutTwoLibraries } from './uses.js';

/** The operators that have a meaning in some classes only. */
export type Feature = 'star' | 'same' | 'path' | 'pattern' | CountingFeature | 'proj' | 'exists';

/** Those that need an order in which steps can be counted. */
export type CountingFeature = 'amount' | 'offset' | 'signal';

export interface Survey {
  /** Each with the first place that names it. */
  readonly uses: ReadonlyMap<ast.Declaration, AstNode>;
  readonly features: ReadonlyMap<Feature, AstNode>;
  /** How often and where first each is written; in a system, its labels and variables too. */
  readonly letters: ReadonlyMap<string, { readonly count: number; readonly first: AstNode }>;
  /** Outside a system, it reads the variables of one. */
  readonly readsState: boolean;
  /** The letters that its quantifiers bind. */
  readonly bound: ReadonlySet<string>;
  /** It has no error, and no name in it may belong to something unreadable. */
  readonly sound: boolean;
}

/** After so many errors, the rest of a statement is not looked at. */
export const ERRORS_IN_A_STATEMENT = 50;

export function survey(statement: ast.Statement, names: Names, report: Report): Survey {
  const surveyor = new Surveyor(statement, names, report);
  const before = report.errors;
  const waiting: AstNode[] = [statement];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (report.errors - before >= ERRORS_IN_A_STATEMENT) break;
    if (!surveyor.visit(node as Visited)) continue;
    const children = childrenOf(node);
    while (children.length > 0) waiting.push(children.pop() as AstNode);
  }
  const { uses, features, letters, doubtful } = surveyor;
  const { readsState, bound } = surveyor;
  return {
    uses,
    features,
    letters,
    bound,
    readsState,
    sound: !doubtful && report.errors === before,
  };
}

/** Langium's `streamContents`, without the cost of a stream for each of a million nodes. */
function childrenOf(node: AstNode): AstNode[] {
  const children: AstNode[] = [];
  for (const key in node) {
    const value: unknown = key[0] === '$' ? undefined : Reflect.get(node, key);
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) children.push(value as AstNode);
    else for (const item of value) if (typeof item === 'object') children.push(item as AstNode);
  }
  return children;
}

type Visited = ast.ItlAstType[Exclude<keyof ast.ItlAstType, 'WithOptions'>];

class Surveyor {
  readonly uses = new Map<ast.Declaration, AstNode>();
  readonly features = new Map<Feature, AstNode>();
  readonly letters = new Map<string, { count: number; first: AstNode }>();
  readonly bound = new Set<string>();
  doubtful = false;
  readsState = false;
  /** The nodes that are read in one state. They have more types, which their lowering checks. */
  private readonly inState = new Set<AstNode | undefined>();
  private readonly scope: FileScope;

  constructor(
    private readonly statement: ast.Statement,
    private readonly names: Names,
    private readonly report: Report,
  ) {
    this.scope = names.scopeOf(statement);
  }

  /** Returns whether the node's parts are worth a visit. */
  visit(node: Visited): boolean {
    if (this.inState.has(node.$container) || isStateClaim(node)) this.inState.add(node);
    else if (this.statement.$type !== 'System' && readsState(node, this.names)) {
      this.inState.add(node);
      this.readsState = true;
    }
    if (node.$type === 'Name') return this.name(node);
    if (node.$type === 'Operation') return this.operation(node);
    if (node.$type === 'Letter' && this.names.meaningOf(node).kind === 'letter')
      this.count(node.text, node);
    if (node.$type === 'Label' || node.$type === 'Variable') this.count(node.name, node);
    if (node.$type === 'LetterQuantifier')
      for (const { text } of node.letters) this.bound.add(text);
    if (node.$type === 'Subject') this.subject(node);
    else if (node.$type === 'LetterDeclaration') checkDeclaration(node, this.names, this.report);
    else if (node.$type === 'Modality') this.modality(node);
    else if (node.$type === 'Def') this.def(node);
    else if (node.$type === 'Spec') reportDuplicates(node.requirements, this.report);
    else if (node.$type === 'Constant') this.constant(node);
    else if (node.$type === 'Prefixed') {
      if (['Aggregate', 'Conditional'].includes(node.operator.$type)) return true;
      this.expect(node.operand, node.operator.$type === 'Minus' ? 'integer' : 'formula');
    } else if (node.$type === 'Integer' && !Number.isSafeInteger(node.value)) {
      this.report.add('number-too-large', 'This number is too large.', node);
    } else if ('binders' in node) reportDuplicates(node.binders, this.report);
    return true;
  }

  private raise(fault: Fault | undefined): boolean {
    if (fault) this.report.add(fault.code, fault.message, fault.source, fault.details);
    return !fault;
  }

  private note(feature: Feature, node: AstNode): void {
    if (!this.features.has(feature)) this.features.set(feature, node);
  }

  /** A doubtful name gets no message: the cause has one already. */
  private isDoubtful(use: ast.Name | ast.Subject): boolean {
    const { kind } = this.names.meaningOf(use);
    const isUndeclared = kind === 'letter' || kind === 'unknown';
    const inDoubt = (isUndeclared || kind === 'declaration') && this.scope.doubtful.has(use.text);
    return inDoubt || (isUndeclared && this.scope.incomplete);
  }

  private name(use: ast.Name): boolean {
    if (this.isDoubtful(use)) return (this.doubtful = true);
    const meaning = this.names.meaningOf(use);
    if (!faultsOfSelection(use, this.names).every((fault) => this.raise(fault))) return false;
    if (meaning.kind === 'declaration') {
      if (!this.uses.has(meaning.node)) this.uses.set(meaning.node, use);
      if (meaning.node.$type === 'Pattern') this.note('pattern', use);
      warnAboutTwoLibraries(use, meaning.node, this.names, this.report);
    }
    if (meaning.kind === 'operator' && meaning.name === 'star') this.note('star', use);
    const isTypedLater = meaning.kind === 'letter' && this.inState.has(use);
    if (!isTypedLater && !this.raise(faultOfUse(use, this.names))) return false;
    if (meaning.kind === 'letter') this.letter(use);
    return true;
  }

  private count(letter: string, first: AstNode): number {
    const entry = this.letters.get(letter) ?? { count: 0, first };
    this.letters.set(letter, entry);
    return ++entry.count;
  }

  private letter(use: ast.Name): void {
    if (this.count(use.text, use) > 1 || this.names.letters.has(use.text)) return;
    const replacement = lookalikeOf(use, this.names, this.statement);
    if (replacement === undefined) return;
    const message = `${quoted(use.text)} is read as a letter.${didYouMean(replacement)}`;
    this.report.add('similar-name', message, sourceOf(use, 'text'), { replacement });
  }

  private subject(use: ast.Subject): void {
    const meaning = this.names.meaningOf(use);
    const fits = ({ $type }: AstNode): boolean => ['System', 'Timeline', 'Log'].includes($type);
    if (this.isDoubtful(use)) this.doubtful = true;
    else if (meaning.kind === 'declaration' && fits(meaning.node)) this.uses.set(meaning.node, use);
    else this.raise(undeclared(use, this.names, fits, 'is not a system, a timeline or a log'));
  }

  private def(def: ast.Def): void {
    reportDuplicates(def.parameters, this.report);
    if (BUILT_INS.get(def.name) !== def.parameters.length) return;
    const message = `${quoted(def.name)} with these parameters is an operator. Choose another name.`;
    this.report.add('reserved-word', message, sourceOf(def, 'name'));
  }

  private constant(node: ast.Constant): void {
    if (node.word === 'same') this.note('same', node);
  }

  private modality(node: ast.Modality): void {
    const relation = relationOf(node);
    if (!relation) {
      const spelling = node.relation ?? '';
      const replacement = nearestRelation(spelling);
      const advice = didYouMean(replacement) || " Use A, B, D, E, L, O or G; add 'i' to invert.";
      const message = `There is no relation ${quoted(spelling)}.${advice}`;
      this.report.add('unknown-modality', message, sourceOf(node, 'relation'), { replacement });
    } else if (node.path && (relation !== 'A' || node.delta || node.conditions.length > 0)) {
      const message = "A path quantifier goes only with a plain A: 'E<A>', 'E[A]', 'A<A>', 'A[A]'.";
      this.report.add('meaningless-operator', message, node);
    } else if (node.delta?.comparison === '!=') {
      const message = "'delta' cannot be compared with '!='. Join a '<' and a '>' instead.";
      this.report.add('meaningless-operator', message, node.delta);
    }
    if (node.path) this.note('path', node);
  }

  private operation(node: ast.Operation): boolean {
    const { operands, operators } = node;
    if (!isComparison(operators[0])) {
      const sort = isArithmetic(operators[0]) ? 'integer' : 'formula';
      // In `uses 2 * crew` the last factor is a resource.
      const checked = node.$containerProperty === 'uses' ? operands.slice(0, -1) : operands;
      for (const operand of checked) this.expect(operand, sort);
      return true;
    }
    if (!this.raise(faultOfComparison(node))) return false;
    if (this.inState.has(node)) return true;
    const isFormula = (operand: ast.Expression): boolean =>
      this.names.sortOf(operand) === 'formula';
    if (this.statement.$type !== 'System' && operators[0] === '=' && operands.every(isFormula)) {
      const message =
        "Only integers can be compared, and in a check on a system its variables. Between formulas write '<->'.";
      return this.raise(new Fault('type-mismatch', message, node));
    }
    for (const operand of operands) this.expect(operand, 'integer');
    return true;
  }

  /** The conditions of a system have more types, which its own lowering checks. */
  private expect(operand: ast.Expression, sort: Sort): void {
    if (this.statement.$type === 'System' || this.inState.has(operand.$container)) return;
    if ((this.names.sortOf(operand) ?? sort) === sort) return;
    const inner = withoutBrackets(operand);
    if (inner.$type !== 'Name' || !this.isDoubtful(inner)) {
      this.raise(wrongSort(operand, sort, this.names));
    }
  }
}

function nearestRelation(spelling: string): string | undefined {
  const unbarred = spelling.normalize('NFD').replace(/(.*?)\p{M}(.*)/u, '$1$2bar');
  const inverse = /^([A-Z]+)(bar|inv|_i|t)$/.exec(unbarred);
  if (inverse && RELATION_SPELLINGS.has(`${inverse[1]}i`)) return `${inverse[1]}i`;
  return nearest(spelling, RELATION_SPELLINGS.keys());
}
