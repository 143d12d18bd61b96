// Settles the options of a check: its own, else those of the specs that it names, else the
// default's. Only a default may hold options that have no meaning for the check.

import type { AstNode } from 'langium';
import { isLinear, isWithin, ORDERS } from '../../core/contract/problem.js';
import type { Order, Semantics, SystemSemantics, Valuation } from '../../core/contract/problem.js';
import { listed } from '../../core/kit/wording.js';
import type { Check, Option, Spec, WithOptions } from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { durationText, millisecondsOf } from '../time.js';
import type { CountingFeature, Feature } from '../validation/survey.js';

/** The options of one slot exclude each other. */
type Slot =
  'order' | 'strictness' | 'initially' | 'valuation' | 'paths' | 'shortest' | 'ongoing' | 'step';

export const FLAGS: ReadonlyMap<string, Slot> = new Map([
  ['strict', 'strictness'],
  ['nonstrict', 'strictness'],
  ['initially', 'initially'],
  ['homogeneous', 'valuation'],
  ['local', 'valuation'],
  ['states', 'paths'],
  ['tree', 'paths'],
  ['traces', 'paths'],
  ['shortest', 'shortest'],
  ['ongoing', 'ongoing'],
]);

export type Options = ReadonlyMap<Slot, Option>;
export type Target = 'formula' | 'system' | 'timeline' | 'log';
export type Settled = Semantics &
  Pick<SystemSemantics, 'paths'> & {
    readonly shortest: boolean;
    readonly ongoing: boolean;
    readonly step?: Option;
  };

function isOrder(word: string): word is Order {
  return (ORDERS as readonly string[]).includes(word);
}

function isStep(milliseconds: number): boolean {
  return milliseconds >= 1 && milliseconds <= LIMITS.length;
}

/** The options that a statement itself gives. */
export function optionsOf({ order, flags, step }: WithOptions, report: Report): Options {
  const options = new Map<Slot, Option>();
  if (order && isOrder(order.word)) options.set('order', order);
  else if (order) reportUnknown(order, 'order', report);
  if (step && isStep(millisecondsOf(step.word))) options.set('step', step);
  else if (step) {
    report.add(
      'uneven-duration',
      'A step is a whole number of milliseconds, from 1 ms to a century.',
      step,
    );
  }
  for (const flag of flags) {
    const slot = FLAGS.get(flag.word);
    const earlier = slot && options.get(slot);
    if (!slot) reportUnknown(flag, 'flag', report);
    else if (!earlier) options.set(slot, flag);
    else if (earlier.word !== flag.word) {
      const message = `'${flag.word}' and '${earlier.word}' exclude each other.`;
      report.add('conflicting-flags', message, flag);
    }
  }
  return options;
}

const ORDER_SIGNS: ReadonlyMap<string, Order> = new Map([
  ...(['N', 'ℕ', 'nat', 'omega'] as const).map((sign) => [sign, 'naturals'] as const),
  ...(['Z', 'ℤ', 'int'] as const).map((sign) => [sign, 'integers'] as const),
  ...(['Q', 'ℚ'] as const).map((sign) => [sign, 'rationals'] as const),
  ...(['R', 'ℝ'] as const).map((sign) => [sign, 'reals'] as const),
]);

function reportUnknown(option: Option, kind: 'order' | 'flag', report: Report): void {
  const { word } = option;
  const known = kind === 'order' ? ORDERS : [...FLAGS.keys()];
  const replacement = (kind === 'order' && ORDER_SIGNS.get(word)) || nearest(word, known);
  let advice = didYouMean(replacement) || ` The ${kind}s are ${listed(known)}.`;
  if (isOrder(word)) advice += ` For the order, write 'over ${word}'.`;
  if (FLAGS.has(word)) advice += ` For the flag, write 'with ${word}'.`;
  const message = `There is no ${kind} ${quoted(word)}.${advice}`;
  report.add(`unknown-${kind}`, message, option, { replacement });
}

function slotOf({ word, $containerProperty }: Option): Slot {
  return $containerProperty === 'step' ? 'step' : (FLAGS.get(word) ?? 'order');
}

/** An option of a spec, and the name through which a statement gets it. */
export interface Inherited {
  readonly option: Option;
  readonly through: AstNode;
}

/** Those that the statement's own options leave open. */
export function stillOpen(inherited: readonly Inherited[], own: Options): Inherited[] {
  return inherited.filter(({ option }) => !own.has(slotOf(option)));
}

function spelt(option: Option): string {
  if (slotOf(option) === 'step') return `'step ${durationText(millisecondsOf(option.word))}'`;
  return `'${slotOf(option) === 'order' ? 'over' : 'with'} ${option.word}'`;
}

function ownerOf(option: Option): string {
  return quoted((option.$container as Spec | Check).name ?? '');
}

export function settle(
  target: Target,
  own: Options,
  inherited: readonly Inherited[],
  defaults: Options,
  seesEvent: boolean,
): Settled {
  // A system is its own order, whatever the order of the spec that it is checked against.
  // And a spec that wants its shortest model can still be checked on a given one.
  const open = stillOpen(inherited, own)
    .filter(({ option }) => target !== 'system' || slotOf(option) !== 'order')
    .filter(({ option }) => target === 'formula' || slotOf(option) !== 'shortest')
    .filter(({ option }) => target !== 'log' || slotOf(option) !== 'strictness');
  const chosen = agreed(open);
  for (const [slot, option] of own) chosen.set(slot, { option, through: option });
  const words = new Map<Slot, string>();
  // Whether an option has a meaning depends on the order and the paths, so those come first.
  for (const slot of [
    'order',
    'paths',
    'strictness',
    'initially',
    'valuation',
    'shortest',
    'ongoing',
  ] as const) {
    const given = chosen.get(slot);
    const word = (given?.option ?? defaults.get(slot))?.word;
    const objection = word && objectionTo(word, target, words);
    if (word && !objection) words.set(slot, word);
    if (!objection || !given) continue;
    const { option, through } = given;
    const origin = option === through ? '' : ` It comes from the spec ${ownerOf(option)}.`;
    throw new Fault('meaningless-option', objection + origin, through);
  }
  return {
    order: (words.get('order') ?? 'finite') as Order,
    strict:
      target !== 'log' &&
      (words.get('strictness') ?? (seesEvent ? 'nonstrict' : 'strict')) === 'strict',
    initially: words.has('initially'),
    valuation: (words.get('valuation') ?? 'free') as Valuation,
    paths: (words.get('paths') ?? 'states') as Settled['paths'],
    shortest: words.has('shortest'),
    ongoing: words.has('ongoing'),
    step: chosen.get('step')?.option ?? defaults.get('step'),
  };
}

function agreed(inherited: readonly Inherited[]): Map<Slot, Inherited> {
  const chosen = new Map<Slot, Inherited>();
  for (const one of inherited) {
    const { option, through } = one;
    const other = chosen.get(slotOf(option))?.option;
    if (!other) chosen.set(slotOf(option), one);
    else if (spelt(other) !== spelt(option)) {
      const [first, second] = [other, option].map((it) => `${ownerOf(it)} has ${spelt(it)}`);
      const message = `${first}, but ${second}. Say here which holds.`;
      const related = { ...sourceOf(other), message: `${first}.` };
      throw new Fault('specs-disagree', message, through, { related });
    }
  }
  return chosen;
}

/** Why an option has no meaning beside those settled before it, and what would have. */
function objectionTo(word: string, target: Target, settled: Map<Slot, string>): string | undefined {
  const order = settled.get('order') ?? 'finite';
  const onlyOver = (...orders: string[]): string | undefined =>
    target !== 'formula' || orders.includes(order)
      ? undefined
      : `'${word}' has no meaning over ${order}. It has one over ${listed(orders)}.`;
  if (isOrder(word)) {
    if (target === 'system') return `A system has its own order: leave out 'over ${word}'.`;
    if (target === 'formula' || isWithin('finite', word)) return undefined;
    return `A ${target} is finite, so it is no model over ${word}. Use 'over finite'.`;
  }
  if (FLAGS.get(word) === 'paths' && target !== 'system') {
    const hint = word === 'tree' ? " For branching time, write 'over trees'." : '';
    return `'${word}' has a meaning only in a check that a system satisfies or violates.${hint}`;
  }
  if (target === 'system' && word === 'local') {
    return "'local' has no meaning for a system, whose letters are always 'homogeneous'.";
  }
  if (target === 'system' && word === 'initially' && settled.get('paths') !== 'traces') {
    return "For a system, 'initially' has a meaning only with 'traces'.";
  }
  if (word === 'ongoing' && target !== 'log')
    return "'ongoing' has a meaning only in a check on a log.";
  if (word === 'strict' && target === 'log')
    return "A log has rows at single points, so it is always 'nonstrict'.";
  if (word === 'shortest' && target !== 'formula') {
    return `'shortest' asks for a model, so it has no meaning for a ${target}.`;
  }
  if (word === 'shortest') return onlyOver('finite');
  if (word === 'initially') return onlyOver('finite', 'naturals', 'trees');
  return FLAGS.get(word) === 'valuation' ? onlyOver('finite', 'naturals') : undefined;
}

export function countsSteps(order: Order): boolean {
  return order === 'finite' || order === 'naturals' || order === 'integers';
}

const COUNTING_FEATURES: Readonly<Record<CountingFeature, string>> = {
  amount: "An amount, such as 'dur' or 'count',",
  offset: 'A distance between endpoints',
  signal: 'A signal',
};

/** Why an operator has no meaning in a check, and where it has one. */
export function objectionToFeature(
  feature: Feature,
  target: Target,
  { order, valuation }: Settled,
): string | undefined {
  const here = `has no meaning ${target === 'formula' ? `over ${order}` : `in a ${target}`}`;
  switch (feature) {
    case 'star':
      if (target !== 'formula' || order === 'finite' || order === 'naturals') return undefined;
      return `'star' ${here}. It has one over finite and naturals, and in systems and timelines.`;
    case 'same':
      if (target === 'timeline' || (target === 'formula' && isLinear(order))) return undefined;
      return `'same' ${here}. It has one over any linear order, and in timelines.`;
    case 'path':
      if (target === 'formula' && order === 'trees') return undefined;
      return `A path quantifier ${here}. It has one over trees.`;
    case 'pattern':
      if (target === 'system' || valuation !== 'free') return undefined;
      return "A pattern has a meaning only in a system, or with 'homogeneous' or 'local'.";
    case 'proj':
    case 'exists':
      if (target === 'system' || valuation !== 'free') return undefined;
      return `${feature === 'proj' ? "'proj'" : 'A quantifier over letters'} has a meaning only in a system, or with 'homogeneous' or 'local'.`;
    case 'amount':
    case 'offset':
    case 'signal':
      if (target !== 'formula' || countsSteps(order)) return undefined;
      return `${COUNTING_FEATURES[feature]} ${here}. It has one where steps can be counted: over finite, naturals and integers, and in systems, timelines and logs.`;
  }
}
