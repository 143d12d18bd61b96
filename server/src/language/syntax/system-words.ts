// The keywords of systems and of their claims. Each is an ordinary name wherever a name could stand.

import type { Context } from './context.js';
import type { Token } from './scanner.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const STATE_CLAIMS = words('keeps reaches leads');

const INFIXES = words('and or implies iff chop in');
const PREFIXES = words('not always sometime all any sum min max if exists forall');
const OPENERS = words(
  'check spec def const pattern system timeline default require state var action label',
);
/** The most tokens in the condition of an `if`. */
const FARTHEST = 2_000;

/** Whether the word at `index` is one of these keywords. Tokens after it have no keywords yet. */
export function isSystemWord(tokens: readonly Token[], index: number, context: Context): boolean {
  const at = (distance: number): Token | undefined => tokens[index + distance];
  const { image } = tokens[index];
  if (!context.resting) {
    if (image === 'if') return hasThen(tokens, index + 1);
    return ['sum', 'min', 'max'].includes(image) && at(1)?.kind === 'ID' && at(2)?.image === 'in';
  }
  switch (image) {
    case 'then':
    case 'else':
    case 'within':
      return context.awaited.at(-1) === image;
    case 'fair':
      return context.head === 'system' && at(1)?.image === 'action';
    case 'strongly':
      return context.head === 'system' && at(1)?.image === 'fair';
    default:
      return (
        STATE_CLAIMS.has(image) &&
        at(-1)?.kind === 'ID' &&
        at(at(-2)?.kind === ':' ? -4 : -2)?.kind === 'check'
      );
  }
}

/** Whether the first word that stands right after an operand, and joins nothing, is `then`. */
function hasThen(tokens: readonly Token[], start: number): boolean {
  if (OPENERS.has(tokens[start]?.image) && tokens[start].opensLine) return false;
  let hasOperand = false;
  for (const { kind, image } of tokens.slice(start, start + FARTHEST)) {
    if (kind === 'ID' && hasOperand && !INFIXES.has(image)) return image === 'then';
    const isName = kind === 'ID' && !INFIXES.has(image) && !PREFIXES.has(image);
    hasOperand = isName || kind === 'INT' || kind === ')';
    if (kind === ';' || kind === '}') return false;
  }
  return false;
}
