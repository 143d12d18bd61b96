// Text that means little under the options of its check: lengths where steps cannot be counted, and
// single points where they are no intervals.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { isWithin } from '../../core/contract/problem.js';
import type { Timeline } from '../../core/contract/task.js';
import { listed } from '../../core/kit/wording.js';
import { subformulasOf } from '../../core/logic/traverse.js';
import type { Fix } from '../codes.js';
import { inserting } from '../fixes.js';
import type * as ast from '../generated/ast.js';
import { libraryPathOf } from '../library/index.js';
import type { Expansion } from '../lowering/check.js';
import type { Term } from '../lowering/expander.js';
import type { Settled } from '../lowering/options.js';
import { namesIn } from '../lowering/points.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import { quoted, rangeOf, textOf } from '../text.js';
import { durationText } from '../time.js';

type Checked = ast.Check | ast.Spec;

/** Each term, with the nearest text of the checked file that is it or names it. */
function placesOf(terms: readonly Term[], node: Checked): Map<Term, AstNode> {
  const own = ({ syntax }: Term): AstNode | undefined =>
    AstUtils.findRootNode(syntax) === node.$container ? syntax : undefined;
  const whole = node.$type === 'Check' ? node.formula : node;
  const places = new Map(terms.map((term) => [term, own(term) ?? whole]));
  for (const [{ operands }, place] of places) {
    for (const operand of operands)
      if (!places.has(operand)) places.set(operand, own(operand) ?? place);
  }
  return places;
}

/** Gives the statement an option of its own, in place of one of the `others`. */
function setting(
  node: Checked,
  keyword: 'over' | 'with',
  word: string,
  others: readonly string[],
): Fix {
  const title = `Switch to '${keyword} ${word}'`;
  const given = [node.order, ...node.flags].find((one) => one && others.includes(one.word));
  if (given) return { title, edits: [{ range: rangeOf(given), newText: word }] };
  const last = keyword === 'with' && node.flags.at(-1);
  if (last) return inserting(title, [rangeOf(last).end, `, ${word}`]);
  const { end } = node.$type === 'Spec' ? rangeOf(node, 'name') : rangeOf(node.formula);
  return inserting(title, [end, ` ${keyword} ${word}`]);
}

export function warnAboutDenseLengths(
  node: Checked,
  { terms }: Expansion,
  { order }: Settled,
  report: Report,
): void {
  if (!isWithin(order, 'dense')) return;
  const fix = setting(node, 'over', 'naturals', [order]);
  for (const [{ formula, operator, syntax }, place] of placesOf(terms, node)) {
    const { operator: prefix } = syntax as Partial<ast.Prefixed>;
    const isDelta = prefix?.$type === 'Modality' && prefix.delta !== undefined;
    const isLength =
      operator === 'atom' && subformulasOf(formula).some(({ kind }) => kind === 'length');
    if (!isDelta && !isLength) continue;
    const effect = isDelta
      ? "'delta' measures nothing"
      : `${quoted(textOf(syntax))} measures nothing: an upper bound means 'point', and a lower bound '!point'`;
    const message = `A length counts steps, and over ${order} every interval but a point has infinitely many. So ${effect}. For times, use 'over naturals' with a 'step'.`;
    report.add('meaningless-length', message, place, { fix });
  }
}

/** The defs of `std/itl` that mean the same without single points. */
const ALSO_STRICT = new Set('skip more diamond box di bi da ba bm keep'.split(' '));

export function warnAboutStrictItl(
  node: Checked,
  { terms }: Expansion,
  names: Names,
  report: Report,
): void {
  const isItl = (def: AstNode): boolean =>
    libraryPathOf(def.$container?.$document?.uri) === 'std/itl';
  if (!names.imports('std/itl')) return;
  for (const [{ operator, syntax }, place] of placesOf(terms, node)) {
    const meaning =
      operator === 'name' &&
      place === syntax &&
      syntax.$type === 'Name' &&
      names.meaningOf(syntax as ast.Name);
    if (!meaning || meaning.kind !== 'declaration' || !isItl(meaning.node)) continue;
    if (ALSO_STRICT.has(meaning.node.name)) continue;
    const message = `${quoted(meaning.node.name)} relies on single points, which count only 'with nonstrict'.`;
    report.add('ignored-interval', message, place, {
      fix: setting(node, 'with', 'nonstrict', ['strict']),
    });
  }
}

const MOST_NAMES = 4;

/** A rule cannot be broken on an interval that the semantics leaves out. */
export function warnAboutDroppedPoints(
  node: ast.Check,
  { letters }: Timeline,
  { partition, terms, expander }: Expansion,
  report: Report,
): void {
  const onPoints = letters.flatMap(({ name, intervals }) => {
    const point = intervals.find(([start, end]) => start === end);
    return point ? { name, point: point[0] } : [];
  });
  if (onPoints.length === 0) return;
  const used = namesIn(terms.map(({ formula }) => formula));
  const dropped = onPoints.filter(({ name }) => used.has(name));
  const { step } = expander.setting.clock;
  for (const { name, point } of (dropped.length > 0 ? dropped : onPoints.slice(0, 1)).slice(
    0,
    MOST_NAMES,
  )) {
    const rules = partition.formulas.rules.filter(({ premise }) => namesIn([premise]).has(name));
    const names = [...new Set(rules.map(({ part }) => quoted(partition.parts[part].name)))];
    const which =
      names.length === 1
        ? `the rule ${names[0]} is`
        : `the rules ${listed(names.slice(0, MOST_NAMES))} are`;
    const effect = names.length > 0 ? `, and ${which} not applied there` : '';
    const time = step === undefined ? point : durationText(point * step);
    const message = `${quoted(node.subject?.text ?? '')} lists ${quoted(name)} on a single point, at ${time}, which counts only 'with nonstrict'. This check reads the timeline as if that had not happened${effect}.`;
    const fix = setting(node, 'with', 'nonstrict', ['strict']);
    report.add('ignored-interval', message, node.subject ?? node, { fix });
  }
}
