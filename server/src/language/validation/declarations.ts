// The checks of declared letters that need no expansion.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { isCheck, isLetterDeclaration } from '../generated/ast.js';
import type * as ast from '../generated/ast.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { reportDuplicates } from './duplicates.js';

export function checkDeclaration(
  statement: ast.LetterDeclaration,
  names: Names,
  report: Report,
): void {
  reportDuplicates(statement.values, report);
  for (const node of statement.names) {
    const first = names.letters.get(node.text);
    const other = first === node ? names.declarationNamed(node.text) : first;
    if (!other) continue;
    const property = other.$type === 'DeclaredLetter' ? 'text' : 'name';
    const related = { ...sourceOf(other, property), message: 'It is also declared here.' };
    const message = `The name ${quoted(node.text)} is already used.`;
    report.add('duplicate-name', message, sourceOf(node, 'text'), { related });
  }
  // The clauses are read for each name, so each must have the indices that they use.
  const clauses = [statement.lasting, statement.capacity, ...statement.uses];
  for (const use of clauses.flatMap((clause) => (clause ? [...AstUtils.streamAst(clause)] : []))) {
    if (use.$type !== 'Name') continue;
    const meaning = names.meaningOf(use as ast.Name);
    if (meaning.kind !== 'parameter' || meaning.node.$container !== statement.names[0]) continue;
    const { name } = meaning.node;
    const lacking = statement.names.find(
      ({ binders }) => !binders.some((one) => one.name === name),
    );
    if (!lacking) continue;
    const message = `${quoted(lacking.text)} has no index ${quoted(name)}. Declare it on its own.`;
    report.add('unknown-name', message, use);
  }
}

export function declaresLetters({ statements }: ast.File): boolean {
  return statements.some((one) => isLetterDeclaration(one) && one.keyword !== 'resource');
}

/** What the survey of a statement found. */
interface Mentioned {
  readonly uses: ReadonlyMap<ast.Declaration, AstNode>;
  readonly letters: ReadonlyMap<string, { readonly first: AstNode }>;
  readonly bound: ReadonlySet<string>;
}

/**
 * The letters that something else answers for: a system, a quantifier, or a log. What a log's file
 * gives is known only when it is checked, and that check reports the letters that it lacks.
 */
function givenIn(surveys: ReadonlyMap<AstNode, Mentioned>): Set<string> {
  const isGiver = ({ $type }: AstNode): boolean => $type === 'System' || $type === 'Log';
  const givers = new Set([...surveys.keys()].filter(isGiver));
  for (const [statement, { uses }] of surveys) {
    if ([...uses.keys()].some(({ $type }) => $type === 'Log')) givers.add(statement);
  }
  const given = new Set([...surveys.values()].flatMap((found) => [...found.bound]));
  for (const statement of givers) {
    for (const used of surveys.get(statement)?.uses.keys() ?? []) givers.add(used);
    for (const letter of surveys.get(statement)?.letters.keys() ?? []) given.add(letter);
  }
  return given;
}

export function warnAboutUndeclared(
  surveys: ReadonlyMap<AstNode, Mentioned>,
  names: Names,
  report: Report,
): void {
  const given = givenIn(surveys);
  for (const [statement, { letters, uses }] of surveys) {
    // A check of a system has a better warning: `unknown-letter`.
    const isOfSystem =
      isCheck(statement) && [...uses.keys()].some(({ $type }) => $type === 'System');
    if (statement.$type === 'LetterDeclaration' || isOfSystem) continue;
    for (const [name, { first }] of letters) {
      if (names.letters.has(name) || given.has(name)) continue;
      const replacement =
        names.letters.size < 1000 ? nearest(name, names.letters.keys()) : undefined;
      const owner = names.words.get(name)?.$container as ast.LetterDeclaration | undefined;
      const meant = owner ? `${owner.names[0].text} = ${name}` : replacement;
      const advice = didYouMean(meant) || ' Declare it as an activity, an event or a signal.';
      const message = `${quoted(name)} is not declared, so it may hold on any intervals.${advice}`;
      report.add('undeclared-letter', message, sourceOf(first, 'text'), { replacement: meant });
    }
  }
}
