// Explains the syntax errors of durations, steps, declarations and conditions on endpoints.

import { listed } from '../../core/kit/wording.js';
import { didYouMean, nearest, quoted } from '../text.js';
import { SHORT_UNITS, UNITS, unitNear } from '../time.js';
import { DECLARATION_CLAUSES, LETTER_WORDS } from './keywords.js';
import type { Mistake } from './mistake.js';
import type { Token } from './scanner.js';

export const UNIT_LIST = listed(SHORT_UNITS, 'or');

/** `index` is where the parser stopped. */
export function mistakeOfTime(
  tokens: readonly Token[],
  index: number,
  expectation: string,
): Mistake | undefined {
  const [previous, token, next] = [-1, 0, 1].map((by): Token | undefined => tokens[index + by]);
  const head = tokens[0].kind;
  if (token?.image === 'step' && next?.kind === 'AMOUNT') {
    return at(
      token,
      "A step is an option of a spec or a check. For the whole file, write 'default step'.",
      'default step',
    );
  }
  if (!previous) return undefined;
  if (head === 'signal' && previous.image === 'bool') {
    return at(previous, "A signal is true or false unless it is given values: leave out ': bool'.");
  }
  if (!token || head === 'log') return undefined;
  return (
    inDuration(previous, token, next) ??
    inConditions(previous, token, next) ??
    (LETTER_WORDS.has(head) ? inDeclaration(head, previous, token, expectation) : undefined)
  );
}

function at(token: Token, message: string, replacement?: string): Mistake {
  return { code: 'syntax-error', message, first: token, last: token, replacement };
}

function inDuration(previous: Token, token: Token, next?: Token): Mistake | undefined {
  if (token.kind === 'AMOUNT' && previous.kind === 'UNIT') {
    return at(token, "Put '+' between the parts of a duration.", `+ ${token.image}`);
  }
  if (token.kind === 'AMOUNT' && previous.image === 'step') {
    return at(
      previous,
      "'step' is no flag: it stands beside 'over' and 'with', as in 'with local step 1 s'.",
    );
  }
  const [number, word] = token.kind === 'DECIMAL' ? [token, next] : [previous, token];
  if (word?.kind === 'ID' && /^(INT|DECIMAL)$/.test(number.kind) && !word.opensLine) {
    const unit =
      unitNear(word.image) ??
      (word.image.length > 3 ? nearest(word.image, UNITS.keys()) : undefined);
    const isCalendar = /^(months?|years?|mo|yrs?)$/.test(word.image);
    if (isCalendar) return at(word, "Months and years differ in length. Count days, as in '30 d'.");
    if (unit) return at(word, `There is no unit ${quoted(word.image)}.${didYouMean(unit)}`, unit);
  }
  if (token.kind === 'DECIMAL' || (token.kind === '.' && previous.kind === 'INT')) {
    return at(token, `Numbers must be whole, unless they have a unit: ${UNIT_LIST}.`);
  }
  if (
    previous.kind === 'INT' &&
    next?.kind === 'AMOUNT' &&
    next.startOffset === token.startOffset + 1
  ) {
    if (token.kind === ',') return at(token, "Write a fraction with a point, as in '1.5 h'.", '.');
    if (token.kind === ':')
      return at(token, "Write the parts of a duration as a sum, as in '1 h + 30 min'.");
  }
  const followsName = ['ID', ')'].includes(previous.kind) && !token.opensLine;
  if (followsName && UNITS.has(token.image) && token.image.length > 1 && next?.kind !== '(') {
    const product = `* 1 ${token.image}`;
    return at(token, `A unit follows only a plain number. Write ${quoted(product)}.`, product);
  }
  if (token.image === 'within' && /^(INT|AMOUNT)$/.test(next?.kind ?? '')) {
    return at(
      token,
      `With import "std", write 'within(5, f)' for an f that starts within 5 steps.`,
    );
  }
  return undefined;
}

function inConditions(previous: Token, token: Token, next?: Token): Mistake | undefined {
  if (
    /^['′’]$/.test(token.image) &&
    previous.kind === 'ID' &&
    previous.endOffset === token.startOffset - 1
  ) {
    return at(
      previous,
      "Only start' and end' have a prime: they are the ends of the interval that a modality looks for.",
    );
  }
  const opensConditions =
    ['>', ']', 'always', 'sometime'].includes(previous.kind) && token.kind === '{';
  if (!opensConditions || next?.kind !== '}') return undefined;
  return at(token, "These braces need a condition, as in sometime{end <= start'} f.");
}

const DECLARATION_FORMS: Readonly<Record<string, string>> = {
  activity: "After its names an activity takes 'once', 'lasting' and 'uses', in this order",
  event: "After its names an event takes only 'once'",
  signal: "After its names a signal takes only its values, as in ': { off, on }' or ': 0..100'",
  resource: "After its names a resource takes only 'capacity' and a number",
};

function inDeclaration(
  head: string,
  previous: Token,
  token: Token,
  expectation: string,
): Mistake | undefined {
  if (previous.kind === 'lasting' && /^[<>]=?$/.test(token.kind)) {
    return at(token, "Give a length or a range, as in 'lasting 5' or 'lasting 1..5'.");
  }
  if (expectation !== 'File') return undefined;
  if (head === 'activity' && token.kind === 'to')
    return at(token, "Write a range with '..'.", '..');
  const clause = token.image.length > 2 ? nearest(token.image, DECLARATION_CLAUSES) : undefined;
  if (token.kind === 'ID' && clause) {
    return at(token, `${quoted(token.image)} is not a keyword.${didYouMean(clause)}`, clause);
  }
  const advice = {
    ',': ' Declare each name that differs on its own.',
    ID: " Put ',' between names.",
  }[token.kind];
  return at(token, `${DECLARATION_FORMS[head]}.${advice ?? ''}`);
}
