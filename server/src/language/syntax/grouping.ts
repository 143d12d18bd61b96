// Nests a flat chain of operands and operators by precedence, with a stack of unfinished operators.
// A run of operators of one precedence stays one node, however long it is.

import { LeafCstNodeImpl } from 'langium';
import type { AstNode, CstNode } from 'langium';
import type { Chain, Expression, Operation, Prefix, Prefixed } from '../generated/ast.js';
import { adopt, concreteOf, setContent } from './tree.js';

/** From loosest to tightest; prefix operators go by their type. */
const PRECEDENCE = [
  'Aggregate Conditional Quantifier LetterQuantifier',
  '<->',
  '->',
  '|',
  '&',
  'chop',
  'Not Modality',
  '= != < <= > >=',
  '+ -',
  '* / %',
  'Minus',
];

const LEVELS = new Map(
  PRECEDENCE.flatMap((row, level) => row.split(' ').map((name) => [name, level] as const)),
);

export function isComparison(operator: string): boolean {
  return LEVELS.get(operator) === LEVELS.get('=');
}

export function isArithmetic(operator: string): boolean {
  return LEVELS.get(operator) === LEVELS.get('+') || LEVELS.get(operator) === LEVELS.get('*');
}

/** An operator that waits for its last operand. */
interface Unfinished {
  readonly level: number;
  readonly node: Operation | Prefixed;
  readonly content: CstNode[];
}

export function group(chain: Chain): Expression {
  const stack: Unfinished[] = [];
  let operand = chain.operands[0] as Expression;
  const finishAbove = (level: number): void => {
    for (let top = stack.at(-1); top && top.level > level; top = stack.at(-1)) {
      stack.pop();
      addOperand(top, operand);
      operand = setContent(top.node, top.content);
      concreteOf(operand).grammarSource = top.content[0].grammarSource;
    }
  };

  for (const part of concreteOf(chain).content) {
    if (!(part instanceof LeafCstNodeImpl)) {
      const level = LEVELS.get(part.astNode.$type);
      if (level === undefined) operand = part.astNode as Expression;
      else stack.push({ level, node: prefixed(part.astNode), content: [part] });
      continue;
    }
    const operator = part.tokenType.name;
    const level = LEVELS.get(operator) ?? 0;
    finishAbove(level);
    if (stack.at(-1)?.level !== level) stack.push({ level, node: operation(), content: [] });
    const top = stack[stack.length - 1];
    addOperand(top, operand);
    top.content.push(part);
    (top.node as Operation).operators.push(operator);
  }
  finishAbove(-1);
  return operand;
}

function prefixed(operator: AstNode): Prefixed {
  const node = { $type: 'Prefixed', operator: operator as Prefix } as Prefixed;
  adopt(node, 'operator', operator);
  return node;
}

function operation(): Operation {
  return { $type: 'Operation', operands: [], operators: [] } as AstNode as Operation;
}

function addOperand({ node, content }: Unfinished, operand: Expression): void {
  content.push(concreteOf(operand));
  if (node.$type === 'Operation') adopt(node, 'operands', operand, node.operands.push(operand) - 1);
  else adopt(node, 'operand', (node.operand = operand));
}
