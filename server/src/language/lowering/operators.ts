// The meaning of each operator of the language, as a formula of the core.

import type { AstNode } from 'langium';
import type { Delta, Formula, Regex } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import type { EndpointCondition } from '../../core/logic/terms.js';
import { subformulasOf } from '../../core/logic/traverse.js';
import type { Choice, Expression, Modality, Piece } from '../generated/ast.js';
import { inDigits, LIMITS } from '../limits.js';
import { relationOf } from '../modalities.js';
import { Fault } from '../report.js';

export function placed(
  formulas: Formulas,
  node: Modality,
  conditions: readonly EndpointCondition[],
  body: Formula,
): Formula {
  const relation = relationOf(node) ?? 'G';
  if (!node.box) return formulas.placed(relation, conditions, body);
  return formulas.not(formulas.placed(relation, conditions, formulas.not(body)));
}

/** `operator` is `&`, `|`, `->` or `<->`. */
export function connect(formulas: Formulas, operator: string, operands: Formula[]): Formula {
  if (operator === '&') return formulas.and(operands);
  if (operator === '|') return formulas.or(operands);
  if (operator === '<->') return equivalence(formulas, operands);
  // `a -> b -> c` groups to the right: it fails only if all premises hold and the last fails.
  const last = operands.length - 1;
  return formulas.not(formulas.and(operands.with(last, formulas.not(operands[last]))));
}

const SHORT_RUN = 16;

/** `<->` is associative, so a long run is halved, which keeps it shallow. */
function equivalence(formulas: Formulas, operands: Formula[]): Formula {
  if (operands.length <= SHORT_RUN)
    return operands.reduce((left, right) => formulas.iff(left, right));
  const halves = [operands.slice(0, operands.length >> 1), operands.slice(operands.length >> 1)];
  return formulas.iff(equivalence(formulas, halves[0]), equivalence(formulas, halves[1]));
}

export function modal(formulas: Formulas, node: Modality, body: Formula, bound?: number): Formula {
  if (node.path === 'A' && !node.box) return formulas.inevitable(body);
  if (node.path === 'E' && node.box) return formulas.not(formulas.inevitable(formulas.not(body)));
  const relation = relationOf(node) ?? 'G';
  const delta =
    node.delta && bound !== undefined
      ? deltaOf(node.delta.comparison, withinLimit(bound, node.delta.value))
      : undefined;
  return node.box ? formulas.box(relation, body, delta) : formulas.diamond(relation, body, delta);
}

function deltaOf(comparison: string, bound: number): Delta {
  if (comparison === '=') return { min: bound, max: bound };
  if (comparison[0] === '<') return { max: comparison === '<' ? bound - 1 : bound };
  return { min: comparison === '>' ? bound + 1 : bound };
}

export const FLIPPED: Readonly<Record<string, string>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function withinLimit(steps: number, node: AstNode): number {
  if (Math.abs(steps) <= LIMITS.length) return steps;
  const message = `This length is too large: the limit is ${inDigits(LIMITS.length)}.`;
  throw new Fault('number-too-large', message, node);
}

export function testsOf(choice: Choice): Expression[] {
  const pieces = choice.sequences.flatMap((sequence) => sequence.pieces);
  return pieces.flatMap(({ test, group }) => test ?? (group ? testsOf(group) : []));
}

export function regexOf(choice: Choice, tests: ReadonlyMap<Expression, Formula>): Regex {
  const join = (kind: 'sequence' | 'choice', parts: Regex[]): Regex =>
    parts.length === 1 ? parts[0] : { kind, parts };
  const ofPiece = ({ test, group, repeats }: Piece): Regex => {
    const formula = test && tests.get(test);
    if (formula) return repeated({ kind: 'test', test: pointTest(formula, test) }, repeats);
    return repeated(group ? regexOf(group, tests) : { kind: 'empty' }, repeats);
  };
  return join(
    'choice',
    choice.sequences.map(({ pieces }) => join('sequence', pieces.map(ofPiece))),
  );
}

/** Any mixture of `*`, `+` and `?` is a `*`. */
function repeated(body: Regex, repeats: readonly string[]): Regex {
  if (repeats.length === 0) return body;
  const only = (mark: string): boolean => repeats.every((repeat) => repeat === mark);
  if (only('?')) return { kind: 'choice', parts: [{ kind: 'empty' }, body] };
  return { kind: 'repeat', body, atLeastOnce: only('+') };
}

const BOOLEAN_KINDS = ['true', 'letter', 'not', 'and', 'iff'];

function pointTest(formula: Formula, node: AstNode): Formula {
  if (subformulasOf(formula).every(({ kind }) => BOOLEAN_KINDS.includes(kind))) return formula;
  const message = "A point of a pattern takes only letters, 'true', 'false' and connectives.";
  throw new Fault('bad-pattern', message, node);
}
