// Checks each use of a name against what the name means, and finds the name that was meant.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { counted } from '../../core/kit/wording.js';
import { isLetterDeclaration } from '../generated/ast.js';
import type * as ast from '../generated/ast.js';
import { addingImport } from '../fixes.js';
import { isInLibrary, libraryPathOf, libraryWith } from '../library/index.js';
import { BUILT_INS, HIDEABLE_BUILT_INS, withoutBrackets } from '../names.js';
import type { Meaning, Names } from '../names.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { FOREIGN_PREFIXES, safeReplacement } from '../syntax/habits.js';
import { didYouMean, nearest, quoted, slipsBetween, sourceOf } from '../text.js';

/** More declarations than a person writes: comparing each letter with all would be slow. */
const MANY_DECLARATIONS = 300;

function arityOf(meaning: Meaning): number | undefined {
  if (!('node' in meaning)) return undefined;
  const { node } = meaning;
  if (node.$type === 'Def') return node.parameters.length;
  return 'binders' in node ? node.binders.length : 0;
}

export function faultOfUse(use: ast.Name, names: Names): Fault | undefined {
  const meaning = names.meaningOf(use);
  if (meaning.kind === 'unknown') return undeclared(use, names, () => true, 'is not declared');
  if (meaning.kind === 'letter') return faultOfLetter(use, names);
  const type = 'node' in meaning ? meaning.node.$type : undefined;
  if (type === 'System' || type === 'Timeline' || type === 'Log') {
    const advice = `Write 'check ${use.text} satisfies ...'.`;
    const message = `${quoted(use.text)} is a ${type.toLowerCase()}, not a formula. ${advice}`;
    return new Fault('type-mismatch', message, use);
  }
  return faultOfArity(use, meaning);
}

export function faultOfArity(use: ast.Name, meaning: Meaning): Fault | undefined {
  const arity = arityOf(meaning) ?? use.arguments.length;
  return arity === use.arguments.length ? undefined : wrongCount(use, arity);
}

/** `next` is the one name that both files of the standard library have. */
export function warnAboutTwoLibraries(
  use: ast.Name,
  def: AstNode,
  names: Names,
  report: Report,
): void {
  if (use.text !== 'next' || !names.imports('std') || !names.imports('std/itl')) return;
  const path = libraryPathOf(def.$container?.$document?.uri);
  if (path === undefined || isInLibrary(use)) return;
  const message = `Both "std" and "std/itl" have a 'next'. This is that of "${path}", which is imported first. To choose, declare your own.`;
  report.add('similar-name', message, sourceOf(use, 'text'));
}

/** Nothing stands before it in the formula of its check or requirement. */
export function opensFormula(node: AstNode): boolean {
  const formula = AstUtils.getContainerOfType(
    node,
    (one): one is ast.Expression => one.$containerProperty === 'formula',
  );
  return formula !== undefined && formula.$cstNode?.offset === node.$cstNode?.offset;
}

function wrongCount(use: ast.Name, arity: number): Fault {
  const wanted = arity === 0 ? 'no arguments' : counted(arity, 'argument');
  const message = `${quoted(use.text)} takes ${wanted}, not ${use.arguments.length}.`;
  return new Fault('argument-count', message, use);
}

export function undeclared(
  use: ast.Name | ast.Subject,
  names: Names,
  fits: (node: AstNode) => boolean,
  complaint: string,
): Fault {
  const isCrowded = names.scopeOf(use).declarations.size > 10 * MANY_DECLARATIONS;
  const candidates = [...(isCrowded ? [] : names.visibleAt(use))].filter(
    ([, one]) => 'node' in one && fits(one.node),
  );
  const replacement = nearest(
    use.text,
    candidates.map(([name]) => name),
  );
  const message = `${quoted(use.text)} ${complaint}.${didYouMean(replacement)}`;
  return new Fault('unknown-name', message, sourceOf(use, 'text'), { replacement });
}

export function undeclaredInteger(use: ast.Name, names: Names): Fault {
  const fits = ({ $type }: AstNode): boolean => ['Const', 'Binder', 'Parameter'].includes($type);
  return undeclared(use, names, fits, 'is not declared, and an integer is needed here');
}

function faultOfLetter(use: ast.Name, names: Names): Fault | undefined {
  const isResource = names.letters.get(use.text)?.$container.keyword === 'resource';
  if (isResource && !AstUtils.hasContainerOfType(use, isLetterDeclaration)) {
    const message = `${quoted(use.text)} is a resource, not a formula. An activity holds it with 'uses ${use.text}'.`;
    return new Fault('type-mismatch', message, use);
  }
  const formula = use.arguments.find((argument) => names.sortOf(argument) === 'formula');
  return formula && faultOfArgument(use, formula, names);
}

/** A letter takes integers, so with a formula as an argument something else was meant. */
export function faultOfArgument(use: ast.Name, formula: ast.Expression, names: Names): Fault {
  const arity = BUILT_INS.get(use.text) ?? HIDEABLE_BUILT_INS.get(use.text);
  if (arity !== undefined && arity !== use.arguments.length) return wrongCount(use, arity);
  const path = libraryWith(use.text, use.arguments.length);
  if (path !== undefined && !names.letters.has(use.text)) {
    const statement = `import "${path}"`;
    const message = `${quoted(use.text)} is not declared here. The standard library has it: add ${quoted(statement)}.`;
    const fix = addingImport(statement, AstUtils.findRootNode(use) as ast.File);
    return new Fault('unknown-name', message, sourceOf(use, 'text'), { fix });
  }
  const habit = FOREIGN_PREFIXES.get(use.text);
  if (habit) {
    const message = `${quoted(use.text)} is not part of this language. ${habit[0]}`;
    return new Fault('foreign-syntax', message, sourceOf(use, 'text'), {
      replacement: safeReplacement(habit[1], opensFormula(use)),
    });
  }
  const complaint = 'is not a def, and a letter takes only integers as arguments';
  const asDef = undeclared(use, names, ({ $type }) => $type === 'Def', complaint);
  const inner = withoutBrackets(formula);
  if (asDef.details.replacement !== undefined || inner.$type !== 'Name') return asDef;
  const asInteger = names.meaningOf(inner).kind === 'letter' && undeclaredInteger(inner, names);
  return asInteger && asInteger.details.replacement !== undefined ? asInteger : asDef;
}

/** The truth value, spec or def that a letter is one slip away from. Names of one series do not count. */
export function lookalikeOf(use: ast.Name, names: Names, within: AstNode): string | undefined {
  if (/^(true|false)$/i.test(use.text)) return use.text.toLowerCase();
  const { declarations } = names.scopeOf(within);
  if (use.text.length < 5 || declarations.size > MANY_DECLARATIONS) return undefined;
  const stem = (name: string): string => name.replace(/\d/g, '').slice(0, -1);
  for (const [name, node] of declarations) {
    if (name[0] !== use.text[0] || node === within || isInLibrary(node)) continue;
    if (node.$type !== 'Spec' && node.$type !== 'Def') continue;
    if (arityOf({ kind: 'declaration', node }) !== use.arguments.length) continue;
    const isSeries = stem(name).startsWith(stem(use.text)) || stem(use.text).startsWith(stem(name));
    if (!isSeries && slipsBetween(name, use.text) <= 1) return name;
  }
  return undefined;
}
