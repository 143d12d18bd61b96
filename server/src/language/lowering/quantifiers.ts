// `exists` and `forall`. A letter in an argument of the def that holds the quantifier is the
// caller's, so while the body is expanded it steps aside for a bound one of its name.

import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { transform } from '../../core/logic/traverse.js';
import type * as ast from '../generated/ast.js';
import type { Names } from '../names.js';
import { Fault } from '../report.js';
import { quoted } from '../text.js';
import { indexedName, lookUp } from './evaluation.js';
import { namesIn } from './points.js';
import { isTerm, rebound } from './values.js';
import type { Scope } from './values.js';

export interface Bound {
  readonly name: string;
  /** The caller chose it, as in `def hide(p, f) = exists p: f`, so it is meant to capture. */
  readonly isPassed: boolean;
}

export function boundBy(
  letter: ast.Letter,
  indices: readonly number[],
  scope: Scope,
  names: Names,
): Bound {
  const meaning = names.meaningOf(letter);
  if (meaning.kind === 'letter' && !names.valuedSignal(letter.text)) {
    return { name: indexedName(letter.text, indices), isPassed: false };
  }
  const value =
    meaning.kind === 'parameter' && indices.length === 0 ? lookUp(meaning.node, scope) : 0;
  if (isTerm(value) && (value.formula.kind === 'letter' || value.formula.kind === 'signal')) {
    return { name: value.formula.name, isPassed: true };
  }
  const message = `${quoted(letter.text)} is not a letter that is true or false, so a quantifier cannot give it new values.`;
  throw new Fault('type-mismatch', message, letter);
}

/** The scope for the body, and what makes the whole formula of that body. */
export function quantifier(
  formulas: Formulas,
  bound: readonly Bound[],
  universal: boolean,
  scope: Scope,
): { inner: Scope; close: (body: Formula) => Formula } {
  const passed: Formula[] = [];
  rebound(scope, (formula) => (passed.push(formula), formula));
  const taken = namesIn(passed);
  const others = new Map<string, string>();
  for (const { name, isPassed } of bound) {
    if (isPassed || !taken.has(name)) continue;
    let other = `${name}'`;
    while (taken.has(other)) other += "'";
    others.set(name, other).set(other, name);
  }
  const swap = (root: Formula): Formula =>
    others.size > 0 ? renamed(formulas, root, others) : root;
  const signed = (formula: Formula): Formula => (universal ? formulas.not(formula) : formula);
  const hide = (body: Formula, { name, isPassed }: Bound): Formula =>
    formulas.exists(isPassed ? (others.get(name) ?? name) : name, body);
  return {
    inner: others.size > 0 ? rebound(scope, swap) : scope,
    close: (body) => swap(signed(bound.reduceRight(hide, signed(body)))),
  };
}

/** The names are exchanged everywhere, under quantifiers too, so none can be captured. */
function renamed(formulas: Formulas, root: Formula, others: ReadonlyMap<string, string>): Formula {
  return transform(formulas, root, (shape) => {
    if (!('name' in shape) || shape.kind === 'pattern') return undefined;
    const name = others.get(shape.name);
    return name === undefined ? undefined : formulas.make({ ...shape, name });
  });
}
