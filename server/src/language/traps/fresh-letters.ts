// Any undeclared name is a letter, free to hold anywhere. These are names that were most likely
// meant as something else: a requirement, or a word of another interval logic.

import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import { tokensOf } from '../syntax/tree.js';
import { quoted, sourceOf } from '../text.js';
import type { Survey } from '../validation/survey.js';

/** Each with what it means elsewhere, and our spelling of that. */
const FOREIGN_ATOMS: ReadonlyMap<string, readonly [meaning: string, spelling: string]> = new Map([
  ['skip', ['an interval of one step', 'len = 1']],
  ['empty', ['a single point', 'point']],
  ['more', ['an interval with a step', '!point']],
  ['pi', ['a single point', 'point']],
]);

export function warnAboutFreshLetters(
  surveys: ReadonlyMap<AstNode, Survey>,
  names: Names,
  report: Report,
): void {
  const given = new Set<string>(names.letters.keys());
  const counts = new Map<string, number>();
  const inChecks = new Map<string, number>();
  const requirements = new Map<string, ast.Requirement>();
  for (const [statement, { letters, bound }] of surveys) {
    const isSubject = ['System', 'Timeline', 'Log'].includes(statement.$type);
    for (const name of isSubject ? letters.keys() : bound) given.add(name);
    for (const [name, { count }] of letters) {
      counts.set(name, (counts.get(name) ?? 0) + count);
      if (statement.$type === 'Check') inChecks.set(name, (inChecks.get(name) ?? 0) + count);
    }
    for (const one of statement.$type === 'Spec' ? (statement as ast.Spec).requirements : []) {
      if (one.name !== undefined && !requirements.has(one.name)) requirements.set(one.name, one);
    }
  }
  for (const [statement, { letters }] of surveys) {
    // A check of a system or a record has a better warning: `unknown-letter`.
    if (statement.$type === 'Check' && (statement as ast.Check).subject) continue;
    for (const [name, { first }] of letters) {
      if (given.has(name) || first.$type !== 'Name' || (first as ast.Name).arguments.length > 0)
        continue;
      const requirement = requirements.get(name);
      const foreign = FOREIGN_ATOMS.get(name);
      const fresh = `${quoted(name)} is read as a new letter, which may hold anywhere`;
      // A requirement is often named after a letter that it speaks of.
      const isStray =
        counts.get(name) === inChecks.get(name) ||
        (counts.get(name) === 1 && !isWithin(first, requirement));
      if (requirement && isStray) {
        const replacement = `${requirement.$container.name}.${name}`;
        const isOwn = requirement.$container === statement;
        const advice = isOwn
          ? 'To use a requirement twice, make it a def.'
          : `For that, write ${quoted(replacement)}.`;
        const related = { ...sourceOf(requirement, 'name'), message: 'This is the requirement.' };
        const message = `${fresh}, and not as the requirement of that name. ${advice}`;
        report.add('fresh-letter', message, first, { related, ...(!isOwn && { replacement }) });
      } else if (
        foreign &&
        !counts.has(OPPOSITES[name]) &&
        (counts.size < MANY_LETTERS || chops(statement))
      ) {
        const [meaning, replacement] = foreign;
        const message = `${fresh}. For ${meaning}, write ${quoted(replacement)}${name === 'pi' ? '' : ', or import "std/itl"'}.`;
        report.add('fresh-letter', message, first, { replacement });
      }
    }
  }
}

/** Beside one of these, the word is plain English. */
const OPPOSITES: Readonly<Record<string, string>> = { empty: 'full', more: 'less' };

/** Among so many, `empty` is more likely said of a tank, unless the statement cuts intervals. */
const MANY_LETTERS = 8;

function chops(statement: AstNode): boolean {
  return tokensOf(statement).some(({ image }) => ['chop', 'star', 'C'].includes(image));
}

function isWithin(node: AstNode | undefined, outer: AstNode | undefined): boolean {
  while (node && node !== outer) node = node.$container;
  return node !== undefined;
}
