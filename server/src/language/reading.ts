// Reads a formula out in English, as it is written. Defs and specs are opened as far as the
// sentence stays short, and a def's doc comment follows it. Brackets are kept
// where the sentence would otherwise have two readings.

import { AstUtils } from 'langium';
import { RELATIONS } from '../core/logic/relations.js';
import { counted, listed } from '../core/kit/wording.js';
import type * as ast from './generated/ast.js';
import { relationOf } from './modalities.js';
import { BUILT_INS, withoutBrackets } from './names.js';
import type { Names } from './names.js';
import { bodyOf, glossOf, spelt } from './reading-context.js';
import type { Context } from './reading-context.js';
import { AMOUNTS, callReading, comparisonReading, placementReading } from './reading-time.js';
import type { Read } from './reading-time.js';
import { selectedBy } from './selection.js';
import { isArithmetic, isComparison } from './syntax/grouping.js';

/** Past this depth or number of operands, English is no easier than the formula. */
const DEEPEST = 8;
const WIDEST = 12;
/** Inner defs are opened this deep, or less if the sentence would have more characters. */
const MOST_OPENINGS = 2;
const LONGEST_OPENED = 420;
const MOST_DEFS = 40;
const MOST_REQUIREMENTS = 4;
const MOST_GLOSSES = 4;

interface Clause {
  readonly text: string;
  /** An `open` clause ends in a part that would swallow what follows; a `joined` one is a list. */
  readonly shape: 'closed' | 'open' | 'joined';
}

/**
 * A clause without a capital or a full stop, such as "p holds and q does not hold". With an
 * `instance`, it is that instance of the formula's one `all`.
 */
export function readingOf(
  formula: ast.Expression,
  names: Names,
  instance?: readonly number[],
): string {
  for (let openings = MOST_OPENINGS; ; openings--) {
    const documented = new Set<ast.Def>();
    const shared = {
      documented,
      fuel: MOST_DEFS,
      instance: hasOneRange(formula) ? instance : undefined,
    };
    const { text } = read(formula, { names, depth: 0, openings, given: new Map(), shared });
    if (text.length > LONGEST_OPENED && openings > 0) continue;
    return [text, ...[...documented].slice(0, MOST_GLOSSES).map(glossOf)].join('. ');
  }
}

function hasOneRange(formula: ast.Expression): boolean {
  return (
    AstUtils.streamAst(formula)
      .filter(({ $type }) => $type === 'Quantifier')
      .count() === 1
  );
}

const closed = (text: string): Clause => ({ text, shape: 'closed' });
const open = (text: string): Clause => ({ text, shape: 'open' });
const joined = (text: string): Clause => ({ text, shape: 'joined' });

function bracketed({ text, shape }: Clause, isLast: boolean): string {
  return shape === 'closed' || (shape === 'open' && isLast) ? text : `(${text})`;
}

const CONSTANTS = {
  true: ['anything may hold', 'something impossible holds'],
  false: ['something impossible holds', 'anything may hold'],
  point: ['the interval is a single point', 'the interval is not a single point'],
  same: ['its two ends are equivalent', 'its two ends are not equivalent'],
  len: ['the length', 'the length'],
} as const;

function read(expression: ast.Expression, at: Context, negated = false): Clause {
  const node = withoutBrackets(expression);
  const deeper = { ...at, depth: at.depth + 1 };
  const call = node.$type === 'Name' && at.depth < DEEPEST && callReading(node, at, reader(deeper));
  if (call) return negated ? denied(open(call)) : open(call);
  const inner = node.$type === 'Name' && at.depth < DEEPEST ? opened(node, at, negated) : undefined;
  if (inner) return inner;
  if (node.$type === 'Constant') return closed(CONSTANTS[node.word][negated ? 1 : 0]);
  if (node.$type === 'Integer') return closed(spelt(node, at));
  if (at.depth < DEEPEST && node.$type === 'Prefixed') return prefixed(node, deeper, negated);
  if (at.depth < DEEPEST && (node.$type === 'Operation' || isBuiltIn(node))) {
    const clause = node.$type === 'Operation' ? operation(node, deeper) : builtIn(node, deeper);
    return negated ? denied(clause) : clause;
  }
  const text = node.$type === 'Name' ? spelt(node, at) : `(${spelt(node, at)})`;
  return closed(`${text} ${negated ? 'does not hold' : 'holds'}`);
}

/** What a def, a parameter or a spec stands for. */
function opened(name: ast.Name, at: Context, negated: boolean): Clause | undefined {
  const body = bodyOf(name, at);
  if (body) return read(body.node, { ...body.at, depth: at.depth }, negated);
  const requirements = selectedBy(name, at.names);
  if (!requirements?.length || (at.depth > 0 && at.openings === 0)) return undefined;
  if (at.shared.fuel-- <= 0) return undefined;
  const inSpec = { ...at, given: new Map(), indices: undefined };
  if (requirements.length === 1) return read(requirements[0].formula, inSpec, negated);
  const shown = requirements.slice(0, MOST_REQUIREMENTS).map(({ name: own, formula }) => {
    const { text } = read(formula, inSpec);
    return `(${own === undefined ? '' : `${own}: `}${text})`;
  });
  const more = requirements.length - shown.length;
  const clause = joined(listed(more > 0 ? [...shown, counted(more, 'more requirement')] : shown));
  return negated ? denied(clause) : clause;
}

function denied(clause: Clause): Clause {
  return open(`it is not the case that ${bracketed(clause, true)}`);
}

function isBuiltIn(node: ast.Expression): node is ast.Name {
  if (node.$type !== 'Name' || BUILT_INS.get(node.text) !== node.arguments.length) return false;
  return node.arguments.every(({ $type }) => $type !== 'Integer');
}

function builtIn(node: ast.Name, at: Context): Clause {
  const [first, second] = node.arguments.map((operand) => bracketed(read(operand, at), false));
  switch (node.text) {
    case 'C':
      return open(
        `the interval splits in two so that ${first} on the first part and ${second} on the second`,
      );
    case 'D':
      return open(
        `the interval extends into the past so that ${first} on the added part and ${second} on the whole`,
      );
    case 'T':
      return open(
        `the interval extends into the future so that ${first} on the added part and ${second} on the whole`,
      );
    default:
      return open(`the interval is a point, or splits into parts on each of which ${first}`);
  }
}

function reader(at: Context): Read {
  return (operand) => bracketed(read(operand, at), false);
}

function operation(node: ast.Operation, at: Context): Clause {
  const { operands, operators } = node;
  const [operator] = operators;
  if (isArithmetic(operator)) return closed(spelt(node, at));
  if (isComparison(operator))
    return closed(comparisonReading(node, at, reader(at)) ?? spelt(node, at));
  const last = operands.length - 1;
  const shown = last < WIDEST ? operands : [...operands.slice(0, WIDEST - 2), operands[last]];
  const parts = shown.map((operand, index) =>
    bracketed(read(operand, at), index === shown.length - 1 && operator !== 'chop'),
  );
  if (shown !== operands)
    parts.splice(-1, 0, `(${counted(operands.length - shown.length, 'more part')})`);
  if (operator === '&' || operator === '|') {
    return joined(listed(parts, operator === '&' ? 'and' : 'or'));
  }
  if (operator === '<->') return joined(parts.join(' exactly when '));
  if (operator === '->') return open(`if ${listed(parts.slice(0, -1))}, then ${parts.at(-1)}`);
  return open(`the interval splits into parts on which first ${parts.join(', then ')}`);
}

function prefixed(node: ast.Prefixed, at: Context, negated: boolean): Clause {
  const { operator, operand } = node;
  if (operator.$type === 'Minus' || operator.$type === 'Aggregate') return closed(spelt(node, at));
  if (operator.$type === 'Conditional') {
    const clause = open(spelt(node, at));
    return negated ? denied(clause) : clause;
  }
  if (operator.$type === 'Not') return read(operand, at, !negated);
  if (operator.$type === 'Modality' && !operator.path) return modal(operator, operand, at, negated);
  const { instance } = at.shared;
  if (
    operator.$type === 'Quantifier' &&
    operator.universal &&
    operator.binders.length === instance?.length
  ) {
    at.shared.instance = undefined;
    const indices = new Map(operator.binders.map(({ name }, index) => [name, instance[index]]));
    return read(operand, { ...at, indices, depth: at.depth - 1 }, negated);
  }
  const body = bracketed(read(operand, at), true);
  let lead: string;
  if (operator.$type === 'LetterQuantifier') {
    const letters = listed(operator.letters.map((one) => spelt(one, at)));
    lead = `for ${operator.universal ? 'every' : 'some'} choice of where ${letters} ${operator.letters.length > 1 ? 'hold' : 'holds'}`;
  } else if (operator.$type === 'Quantifier') {
    const ranges = operator.binders.map(
      ({ name, span }) => `${name} from ${spelt(span.low, at)} to ${spelt(span.high, at)}`,
    );
    lead = `for ${operator.universal ? 'every' : 'some'} ${listed(ranges)}`;
  } else {
    const path = `${operator.path === 'A' ? 'every' : 'some'} path from where this interval ends`;
    lead = `along ${path}, on ${operator.box ? 'every' : 'some'} interval that starts there`;
  }
  const clause = open(`${lead}, ${body}`);
  return negated ? denied(clause) : clause;
}

function modal(node: ast.Modality, operand: ast.Expression, at: Context, negated: boolean): Clause {
  const relation = relationOf(node);
  const reach = relation ? RELATIONS[relation].reading : `is in the relation ${node.relation}`;
  let target = relation === 'G' ? 'interval' : `interval that ${reach}`;
  if (node.delta) {
    const amount = `${AMOUNTS[node.delta.comparison]} ${spelt(node.delta.value, at)}`;
    target += `${relation === 'G' ? '' : ' and'} whose length minus this one's is ${amount}`;
  }
  if (node.conditions.length > 0) {
    target += ` ${relation === 'G' ? 'that' : 'and'} ${placementReading(node.conditions, at)}`;
  }
  const body = withoutBrackets(operand);
  if (body.$type === 'Constant' && body.word === (node.box ? 'false' : 'true')) {
    return closed(`there is ${node.box === negated ? 'an' : 'no'} ${target}`);
  }
  const clause = read(body, at, negated && node.box);
  const quantity = negated ? (node.box ? 'some' : 'no') : node.box ? 'every' : 'some';
  if (
    body.$type === 'Name' &&
    / (holds|does not hold)$/.test(clause.text) &&
    clause.shape === 'closed' &&
    !(negated && node.box)
  ) {
    return closed(`${clause.text} on ${quantity} ${target}`);
  }
  if (quantity === 'no') return open(`there is no ${target} on which ${bracketed(clause, true)}`);
  return open(`on ${quantity} ${target}, ${bracketed(clause, true)}`);
}
