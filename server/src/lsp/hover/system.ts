// The hovers of the words of systems, and of their names where a check uses them.

import { AstUtils } from 'langium';
import type { AstNode, CstNode } from 'langium';
import { counted } from '../../core/kit/wording.js';
import type * as ast from '../../language/generated/ast.js';
import { docCommentOf } from '../../language/names.js';
import type { Names } from '../../language/names.js';
import { isFunctionCall, isStateClaim, memberFor } from '../../language/state-terms.js';
import type { StateClaim } from '../../language/state-terms.js';
import { textOf } from '../../language/text.js';
import { SYSTEM_MEANINGS } from '../features/completion/system-vocabulary.js';
import { code, paragraph } from './page.js';
import type { Block } from './page.js';

const OWNERS = ['Aggregate', 'Conditional', 'SystemAction'];

export function claimReading({ claim, formula, goal, bound, subject }: StateClaim): Block[] {
  const [system, condition] = [subject?.text, textOf(formula)];
  const steps = bound?.$type === 'Integer' ? counted(bound.value, 'step') : bound && textOf(bound);
  const readings = {
    keeps: `${condition} holds in every state that ${system} can reach.`,
    reaches: `${condition} holds in some state that ${system} can reach.`,
    leads: `On every fair run of ${system}, also one that ends in a dead end, once ${condition} holds, ${goal && textOf(goal)} holds then or ${steps ? `within ${steps}` : 'later'}.`,
  };
  return [paragraph(readings[claim], 'In words:')];
}

/** Empty unless the token is one of these words or names. */
export function systemPage(token: CstNode, names: Names): Block[] {
  const { text } = token;
  const node: AstNode = token.astNode;
  const word = (key: string): Block[] =>
    Object.hasOwn(SYSTEM_MEANINGS, key) ? [paragraph(`${SYSTEM_MEANINGS[key]}.`, `${key}:`)] : [];
  if (OWNERS.includes(node.$type)) {
    if (node.$type === 'Conditional') return word('if');
    const action = node as ast.SystemAction;
    if (node.$type === 'Aggregate') return word(text);
    return action.fair && ['fair', 'strongly'].includes(text)
      ? word(action.strongly ? 'strongly fair' : 'fair')
      : [];
  }
  const use = node as ast.Name;
  if (node.$type !== 'Name' || text !== use.text) return [];
  const { kind } = names.meaningOf(use);
  if (kind === 'operator' && isFunctionCall(use)) return word(text);
  if (kind !== 'letter') return [];
  const member = memberFor(use, names);
  if (!member) return text === 'deadlock' && isInClaim(use) ? word(text) : [];
  const note =
    member.$type === 'SystemAction' ? ['In a formula, it holds on one step that takes it.'] : [];
  const paragraphs = [...(docCommentOf(member)?.split(/\n\s*\n/) ?? []), ...note];
  return [code([textOf(member)], 'itl'), ...paragraphs.map((one) => paragraph(one))];
}

function isInClaim(node: AstNode): boolean {
  return AstUtils.hasContainerOfType(node, isStateClaim);
}
