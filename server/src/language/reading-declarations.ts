// Reads a declaration out in English.

import { formatDuration } from '../core/kit/time.js';
import { counted, listed } from '../core/kit/wording.js';
import type * as ast from './generated/ast.js';
import type { Instance } from './lowering/declarations.js';
import { quantityOf } from './lowering/quantity.js';
import type { Numeric } from './lowering/quantity.js';
import { textOf } from './text.js';

/** The clauses of a declaration, as text. */
interface Clauses {
  readonly lasting?: readonly string[];
  readonly uses: readonly string[];
  readonly capacity: string;
}

/** Of one instance, with its own numbers. A clause without a capital or a full stop. */
export function declarationReading({ name, node, lasting, uses, capacity }: Instance): string {
  return sentence(name, node.$container, {
    lasting: lasting?.map(lengthText),
    uses: uses.map(({ resource, amount }) =>
      amount === 1 ? resource : `${amount} of ${resource}`,
    ),
    capacity: String(capacity),
  });
}

/** Of a name, as it is written. */
export function declaredLetterReading({
  text,
  binders,
  $container: statement,
}: ast.DeclaredLetter): string {
  const { lasting, uses, capacity } = statement;
  const name = binders.length > 0 ? `${text}(${binders.map(({ name }) => name).join(', ')})` : text;
  const length = (node: ast.Expression): string =>
    node.$type === 'Integer' ? lengthText(node.value) : textOf(node);
  return sentence(name, statement, {
    lasting: lasting && [lasting.low, lasting.high ?? lasting.low].map(length),
    uses: uses.map((use) => textOf(use).replace(/\s*\*\s*(?=[^*()]*(\(.*\))?$)/, ' of ')),
    capacity: capacity ? textOf(capacity) : '1',
  });
}

function lengthText(length: Numeric): string {
  const { steps, milliseconds } = quantityOf(length);
  if (milliseconds === 0) return counted(steps, 'step');
  return formatDuration(milliseconds) + (steps === 0 ? '' : ` plus ${counted(steps, 'step')}`);
}

function sentence(
  name: string,
  statement: ast.LetterDeclaration,
  { lasting, uses, capacity }: Clauses,
): string {
  const { keyword, once, values, span } = statement;
  if (keyword === 'resource') return `at no time is more than ${capacity} of ${name} in use`;
  if (keyword === 'signal') {
    const words = values.length > 0 ? values.map((value) => value.name) : ['true', 'false'];
    const range = span && `a number from ${textOf(span.low)} to ${textOf(span.high)}`;
    return `at each point ${name} is ${range ?? listed(words, 'or')}, and it stays so until the next`;
  }
  const facts = once ? ['occurs exactly once'] : [];
  if (keyword === 'event') facts.push('takes no time');
  else if (!lasting) facts.push('takes at least one step');
  else
    facts.push(`lasts ${lasting[0] === lasting[1] ? lasting[0] : `from ${lasting.join(' to ')}`}`);
  if (uses.length > 0) facts.push(`holds ${listed(uses)} while it runs`);
  return `${once ? name : `each ${name}`} ${listed(facts)}`;
}
