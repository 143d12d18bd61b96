// A spec is met, and a record satisfies a formula, if it holds on some interval. So a rule without
// `always` asks almost nothing: any interval on which its premise is false will do.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { operandsOf } from '../../core/logic/formula.js';
import type { Formula } from '../../core/logic/formula.js';
import { conjunctsOf } from '../../core/logic/traverse.js';
import type { Fix } from '../codes.js';
import { inserting } from '../fixes.js';
import type * as ast from '../generated/ast.js';
import type { Term } from '../lowering/expander.js';
import { premiseText } from '../lowering/outline.js';
import type { Report } from '../report.js';
import { quoted, rangeOf, textOf } from '../text.js';

/** A term that is demanded on the one interval where the whole is read. */
interface Conjunct {
  readonly term: Term;
  /** The nearest text of the checked file that is it or names it. */
  readonly place: AstNode;
  /** The place is in no def, and names no spec, so `always` can be put before it. */
  readonly isMendable: boolean;
}

export interface Reading {
  readonly statement: ast.Check | ast.Spec;
  readonly isRecord: boolean;
  readonly initially: boolean;
}

export function warnAboutMissingAlways(
  terms: readonly Term[],
  reading: Reading,
  report: Report,
): void {
  const conjuncts = conjunctsIn(terms, reading.statement).filter(
    ({ term }) => !isConstant(term.formula),
  );
  const local = conjuncts.filter(({ term }) => !isGlobal(term.formula));
  // These say which interval is meant, so the others may well be about that one.
  const anchors = local.filter(({ term }) => !isRuleLike(term));
  const forced = reading.isRecord ? new Set<Formula>() : forcedBy(anchors, local);
  const warned = new Set<AstNode>();
  for (const { term, place, isMendable } of conjuncts) {
    // The instances of an `all` share their text.
    if (warned.has(place)) continue;
    const warn = (message: string, fix?: Fix): void => {
      warned.add(place);
      report.add('missing-always', message, place, { fix: isMendable ? fix : undefined });
    };
    const [premise] = premisesOf(term);
    if (isGlobal(term.formula)) {
      const inner = term.operator === 'diamond' && term.symbol === 'G' && opened(term.operands[0]);
      const [condition] = inner ? premisesOf(inner) : [];
      if (!condition || isGlobal(condition.formula)) continue;
      const message = `This asks for one interval only, and any on which ${premiseText(condition)} is false will do. For a rule, write 'always'. For an occurrence, write '&' instead of '->'.`;
      warn(message, toAlways(term, place));
    } else if (premise && alwaysAtStartOf(premise)) {
      const box = alwaysAtStartOf(premise) as ast.Prefixed;
      const message = `This 'always' reaches only to the end of ${quoted(textOf(box.operand))}, so the rule applies only if that holds on every interval. Put brackets around the whole rule.`;
      const brackets = inserting(
        'Put brackets around the rule',
        [rangeOf(box.operand).start, '('],
        [rangeOf(place).end, ')'],
      );
      warn(message, place === term.syntax && premise === term.operands[0] ? brackets : undefined);
    } else if (premise) {
      const isMeant = conjunctsOf(premise.formula).every((one) => forced.has(one) || isGlobal(one));
      if (isMeant) continue;
      const effect = reading.initially
        ? 'says nothing about later ones'
        : `is met wherever ${premiseText(premise)} is false`;
      warn(
        `This rule has no 'always'. It is read on ${reading.initially ? 'the first interval' : 'one interval'} only, so it ${effect}.`,
        addingAlways(place),
      );
    } else if (isRuleLike(term) && anchors.length === 0 && !reading.initially) {
      warn(
        `This has no 'always'. It is read on one interval only, and any will do, so it rules out almost nothing.`,
        addingAlways(place),
      );
    }
  }
}

function conjunctsIn(terms: readonly Term[], statement: ast.Check | ast.Spec): Conjunct[] {
  const file = statement.$container;
  const whole: AstNode = statement.$type === 'Check' ? statement.formula : statement;
  const found: Conjunct[] = [];
  const seen = new Set<Term>();
  const isHere = (node: AstNode): boolean => AstUtils.findRootNode(node) === file;
  const waiting = terms
    .map((term) => ({ term, place: whole, isMendable: true, inDef: false }))
    .reverse();
  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    const { term } = visit;
    if (seen.has(term)) continue;
    seen.add(term);
    if (!visit.inDef) {
      const isOwn = isHere(term.syntax);
      visit = { ...visit, place: isOwn ? term.syntax : visit.place, isMendable: isOwn };
    }
    const isGuarded = term.operator === 'implies' && premisesOf(term).length === 0;
    if (term.operator !== 'and' && term.operator !== 'name' && !isGuarded) {
      found.push(visit);
      continue;
    }
    const inDef = term.requirements ? false : visit.inDef || term.operator === 'name';
    // A def that says more than this would say it all on every interval.
    const isMendable =
      visit.isMendable && !(visit.inDef && term.operator === 'and' && !term.instances);
    const inner = isGuarded ? term.operands.slice(-1) : term.operands;
    if (isConstant(term.formula)) continue;
    for (const operand of inner.toReversed())
      waiting.push({ ...visit, term: operand, inDef, isMendable });
  }
  return found;
}

function isConstant(formula: Formula): boolean {
  return formula.kind === 'true' || (formula.kind === 'not' && formula.body.kind === 'true');
}

function opened(start: Term): Term {
  let term = start;
  while (term.operator === 'name') [term] = term.operands;
  return term;
}

/** A guard such as `i != j ->` is no premise. */
function premisesOf({ operator, operands }: Term): Term[] {
  if (operator !== 'implies') return [];
  return operands.slice(0, -1).filter(({ formula }) => !isConstant(formula));
}

const globals = new WeakMap<Formula, boolean>();

/** It holds on all intervals of a model or on none. */
function isGlobal(root: Formula): boolean {
  const known = globals.get(root);
  if (known !== undefined) return known;
  const parts = new Set([root]);
  let result = true;
  for (const part of parts) {
    if (part.kind === 'not' || part.kind === 'and' || part.kind === 'iff') {
      for (const operand of operandsOf<Formula>(part)) parts.add(operand);
    } else if (part.kind === 'diamond') result = part.relation === 'G' && !part.delta;
    else result = part.kind === 'true';
    if (!result) break;
  }
  globals.set(root, result);
  return result;
}

/** `p -> q`, and its other spellings: `p <-> q`, `!(p & q)`, `!p | q` and `!p`. */
function isRuleLike(term: Term): boolean {
  const deniesLetter = ({ operator, operands }: Term): boolean =>
    operator === 'not' &&
    conjunctsOf(operands[0].formula).some(({ kind }) => kind === 'letter' || kind === 'signal');
  if (term.operator === 'or') return term.operands.map(opened).some(deniesLetter);
  return term.operator === 'implies' || term.operator === 'iff' || deniesLetter(term);
}

const MOST_ROUNDS = 20;

/** What must hold on the interval where the whole is read, as far as the text shows. */
function forcedBy(anchors: readonly Conjunct[], all: readonly Conjunct[]): Set<Formula> {
  const forced = new Set(anchors.flatMap(({ term }) => conjunctsOf(term.formula)));
  for (let round = 0, size = 0; round < MOST_ROUNDS && size < forced.size; round++) {
    size = forced.size;
    for (const { term } of all) {
      const needed = premisesOf(term).flatMap(({ formula }) => conjunctsOf(formula));
      if (needed.length === 0 || !needed.every((one) => forced.has(one))) continue;
      for (const one of conjunctsOf(term.operands[term.operands.length - 1].formula))
        forced.add(one);
    }
  }
  return forced;
}

/** The `always p` of `always p -> q` and `always p & q -> r`, unless it stands in brackets. */
function alwaysAtStartOf(premise: Term): ast.Prefixed | undefined {
  let node = premise.syntax as ast.Expression;
  if (node.$container?.$type !== 'Operation') return undefined;
  while (node.$type === 'Operation') [node] = node.operands;
  if (node.$type !== 'Prefixed' || node.operator.$type !== 'Modality') return undefined;
  const { box, relation = 'G', conditions, delta } = node.operator;
  const isPlain = box && relation === 'G' && conditions.length === 0 && !delta;
  return isPlain && node.operand.$type !== 'Group' ? node : undefined;
}

function addingAlways(place: AstNode): Fix {
  const node = place.$container?.$type === 'Group' ? place.$container : place;
  const { start, end } = rangeOf(node);
  if (node.$type !== 'Operation') return inserting("Add 'always'", [start, 'always ']);
  return inserting("Add 'always'", [start, 'always ('], [end, ')']);
}

function toAlways({ syntax }: Term, place: AstNode): Fix | undefined {
  if (place !== syntax) return undefined;
  const edits = [{ range: rangeOf((syntax as ast.Prefixed).operator), newText: 'always' }];
  return { title: "Change to 'always'", edits };
}
