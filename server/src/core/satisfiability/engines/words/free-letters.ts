// Free letters that one endpoint may decide, with no model lost. If all letters are such, a problem
// without `homogeneous` or `local` is about words as well.

import { operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import type { Relation } from '../../../logic/relations.js';
import type { Problem } from '../../../contract/problem.js';
import type { Lengths } from './lengths.js';
import type { Endpoint } from './spans.js';

/** The one question asked of a subformula: does `body` hold somewhere from this endpoint? */
interface Question {
  readonly body: Formula;
  readonly endpoint: Endpoint;
  /** Whether the subformula helps `body` by being true. */
  readonly helps: boolean;
}

/** The relations that constrain only one endpoint of their target. */
const ASKED_FROM: Partial<Record<Relation, Endpoint>> = {
  A: 'start',
  L: 'start',
  G: 'start',
  Ai: 'end',
  Li: 'end',
};

/**
 * The deciding endpoint of each letter that has one. A letter read on one length has as many
 * intervals as starts. And a letter with one question can take its helpful value on all intervals
 * from a point where the answer is yes, and the other value elsewhere: no answer changes.
 */
export function decidingEndpoints(problem: Problem, lengths: Lengths): Map<Formula, Endpoint> {
  const endpoints = new Map<Formula, Endpoint>();
  let questions: Map<Formula, Question | undefined> | undefined;
  for (const formula of lengths.subformulas) {
    if (formula.kind !== 'letter') continue;
    const { min, max } = lengths.matters(formula);
    const endpoint =
      min === max
        ? 'start'
        : (questions ??= questionsOf(lengths.subformulas)).get(formula)?.endpoint;
    // An endless witness can only say that the start decides.
    if (endpoint === 'start' || (endpoint && problem.order === 'finite'))
      endpoints.set(formula, endpoint);
  }
  return endpoints;
}

/** Nothing for a subformula that is read in any other way, or in two ways. */
function questionsOf(subformulas: readonly Formula[]): Map<Formula, Question | undefined> {
  const questions = new Map<Formula, Question | undefined>();
  for (const formula of subformulas.toReversed()) {
    const asked = askedBelow(formula, questions.get(formula));
    for (const operand of operandsOf(formula)) {
      const known = questions.has(operand) ? questions.get(operand) : asked;
      const isSame =
        known?.body === asked?.body &&
        known?.endpoint === asked?.endpoint &&
        known?.helps === asked?.helps;
      questions.set(operand, isSame ? asked : undefined);
    }
  }
  return questions;
}

function askedBelow(formula: Formula, own: Question | undefined): Question | undefined {
  if (formula.kind === 'and') return own;
  if (formula.kind === 'not') return own && { ...own, helps: !own.helps };
  if (formula.kind !== 'diamond' || formula.delta) return undefined;
  const endpoint = ASKED_FROM[formula.relation];
  return endpoint && { body: formula.body, endpoint, helps: true };
}
