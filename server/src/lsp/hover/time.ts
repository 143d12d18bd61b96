// The hovers of durations, endpoints and amounts, which are no formulas and so have no reading.

import { AstUtils } from 'langium';
import type { AstNode, CstNode } from 'langium';
import { formatDuration } from '../../core/kit/time.js';
import { counted } from '../../core/kit/wording.js';
import type * as ast from '../../language/generated/ast.js';
import { analysisOf } from '../../language/lowering/index.js';
import type { Names } from '../../language/names.js';
import { rangeOf, textOf } from '../../language/text.js';
import { millisecondsOf } from '../../language/time.js';
import { TIME_MEANINGS, TIME_OPERATORS } from '../features/completion/time-vocabulary.js';
import { contains } from '../ranges.js';
import { paragraph } from './page.js';
import type { Block } from './page.js';

export function timePage(token: CstNode, names: Names): Block[] {
  const node = token.astNode as ast.Expression | ast.LetterDeclaration;
  if (node.$type === 'Duration') return durationPage(node);
  if (node.$type === 'Endpoint')
    return [paragraph(`is ${TIME_MEANINGS[node.word.replace(/\W/, "'")]}.`, token.text)];
  if (node.$type === 'LetterDeclaration' && Object.hasOwn(TIME_MEANINGS, token.text)) {
    return [paragraph(`${TIME_MEANINGS[token.text]}.`, `${token.text}:`)];
  }
  if (node.$type !== 'Name' || names.meaningOf(node).kind !== 'operator') return [];
  const operator = TIME_OPERATORS.find(([name]) => name === node.text)?.[1];
  return operator
    ? [paragraph(operator.meaning, `${node.text}(${operator.parameters.join(', ')}):`)]
    : [];
}

function durationPage(node: ast.Duration): Block[] {
  const [milliseconds, step] = [millisecondsOf(node.time), stepAround(node)];
  if (!step || milliseconds % step !== 0) return [];
  return [
    paragraph(
      `is ${counted(milliseconds / step, 'step')} of ${formatDuration(step)}.`,
      textOf(node),
    ),
  ];
}

/** That of the spec or check that holds the node, or else the file's default. */
function stepAround(node: AstNode): number | undefined {
  const document = AstUtils.getDocument<ast.File>(node);
  const { start } = rangeOf(node);
  const task = analysisOf(document).checks.find(({ range }) => contains(range, start))?.task;
  if (task) return task.kind === 'log' ? undefined : task.step;
  const { statements } = document.parseResult.value;
  const given = statements.find((statement) => statement.$type === 'Default')?.step;
  return given && millisecondsOf(given.word);
}
