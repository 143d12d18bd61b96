// Puts what is known of the order of points, and of the lengths between them, into few words.

import { FIRST_POINT, LAST_POINT } from '../../core/contract/derivation.js';
import type { Assertion, Gap } from '../../core/contract/derivation.js';
import { durationText } from '../../language/time.js';
import { lengthText } from '../../picture/clock.js';
import type { Clock } from '../../picture/clock.js';
import type { Sentence } from './sentence.js';

export interface Scale extends Clock {
  readonly strict: boolean;
}

interface Link {
  readonly from: string;
  readonly to: string;
  readonly symbol: string;
}

/** As a file would have it, "90 s", unless that needs a large number. */
function spanText(steps: number, clock: Clock): string {
  const written = clock.step === undefined ? '' : durationText(steps * clock.step);
  const isLongAndOdd = isJustOver(steps) && /^\d{3}/.test(written);
  return /^\d{1,3} /.test(written) && !isLongAndOdd ? written : lengthText(steps, clock);
}

/** One more than a round number is most likely the denial of an upper bound. */
function isJustOver(steps: number): boolean {
  return steps > 10 && steps % 5 === 1;
}

/** Off a line, `a <= b` and the denial of `b <= a` are one gap. Of two alike, the wider counts. */
export function gapsIn(assertions: readonly Assertion[]): Gap[] {
  const gaps = new Map<string, Gap>();
  const isDenied = (from: string, to: string): boolean =>
    assertions.some((one) => one.kind === 'unordered' && one.from === from && one.to === to);
  for (const assertion of assertions) {
    if (assertion.kind !== 'gap') continue;
    const { from, to } = assertion;
    const steps = isDenied(to, from) ? 1 : assertion.steps;
    gaps.set(`${from} ${to}`, {
      from,
      to,
      steps: Math.max(steps, gaps.get(`${from} ${to}`)?.steps ?? steps),
    });
  }
  return [...gaps.values()];
}

/** What the gaps say of lengths, each with its ends in order. */
export function lengthsIn(
  gaps: readonly Gap[],
  clock: Clock,
): { from: string; to: string; text: string }[] {
  return gaps.flatMap(({ from, to, steps }) => {
    const back = gaps.find((other) => other.from === to && other.to === from)?.steps;
    const length = spanText(Math.abs(steps), clock);
    if (steps < 0) return back === -steps ? [] : { from: to, to: from, text: `at most ${length}` };
    if (steps > 0 && back === -steps) return { from, to, text: `exactly ${length}` };
    if (isJustOver(steps)) return { from, to, text: `more than ${spanText(steps - 1, clock)}` };
    return steps > 1 ? { from, to, text: `at least ${length}` } : [];
  });
}

/** Chains such as "a < c < d < b", and then lengths. That an interval is one goes without saying. */
export function orderPhrases(assertions: readonly Assertion[], scale: Scale): Sentence[] {
  const gaps = gapsIn(assertions);
  const gap = (from: string, to: string): number | undefined =>
    gaps.find((one) => one.from === from && one.to === to)?.steps;
  const isSpanned = (from: string, to: string): boolean =>
    assertions.some((one) => one.kind === 'formula' && one.points.join() === `${from},${to}`);
  const isInterval = ({ from, to, symbol }: Link): boolean =>
    symbol === (scale.strict ? '<' : '≤') && isSpanned(from, to);
  const links = gaps.flatMap(({ from, to, steps }): Link | [] => {
    if (steps === 1) return gap(to, from) === -1 ? [] : { from, to, symbol: '<' };
    if (steps !== 0) return [];
    if (gap(to, from) === 0) return from < to ? { from, to, symbol: '=' } : [];
    if (!scale.strict && isSpanned(to, from)) return { from: to, to: from, symbol: '=' };
    return from === FIRST_POINT || to === LAST_POINT ? [] : { from, to, symbol: '≤' };
  });
  const chains = chainsOf(links, isInterval).filter((chain) => !chain.every(isInterval));
  const unordered = assertions.flatMap((one) =>
    one.kind === 'unordered' && gap(one.to, one.from) === undefined
      ? `${one.from} ≰ ${one.to}`
      : [],
  );
  return [
    ...[...chains.map(chainText), ...unordered].map((math) => [{ math }]),
    ...lengthsIn(gaps, scale).map(({ from, to, text }) => [
      `${text} from `,
      { math: from },
      ' to ',
      { math: to },
    ]),
  ];
}

/** Covers the links with paths. One that goes without saying only serves to join two others. */
function chainsOf(links: readonly Link[], isSilent: (link: Link) => boolean): Link[][] {
  const left = links.toSorted((one, other) => Number(isSilent(one)) - Number(isSilent(other)));
  const take = (fits: (link: Link) => boolean): Link | undefined => {
    const index = left.findIndex(fits);
    return index < 0 ? undefined : left.splice(index, 1)[0];
  };
  const chains: Link[][] = [];
  for (let first; (first = left.shift());) {
    const chain = [first];
    for (let next; (next = take(({ from }) => from === chain[chain.length - 1].to));)
      chain.push(next);
    for (let next; (next = take(({ to }) => to === chain[0].from));) chain.unshift(next);
    while (chain.length > 1 && isSilent(chain[0])) chain.shift();
    while (chain.length > 1 && isSilent(chain[chain.length - 1])) chain.pop();
    chains.push(chain);
  }
  return chains;
}

function chainText(chain: readonly Link[]): string {
  return chain[0].from + chain.map(({ symbol, to }) => ` ${symbol} ${to}`).join('');
}

/** Why the gaps cannot lead back to where they began. */
export function cycleSentence(cycle: readonly Gap[], clock: Clock): Sentence {
  const amount = (steps: number): string =>
    clock.step === undefined ? String(steps) : spanText(steps, clock);
  const sum = (gaps: readonly Gap[]): string =>
    gaps.map(({ steps }) => amount(Math.abs(steps))).join(' + ');
  // Both sides are read along time, from the point at which the lower bounds begin.
  const start = cycle.findIndex(
    ({ steps }, index) => steps >= 0 && (cycle.at(index - 1) as Gap).steps < 0,
  );
  const turned = start < 0 ? cycle : [...cycle.slice(start), ...cycle.slice(0, start)];
  const [least, most] = [
    turned.filter(({ steps }) => steps > 0),
    turned.filter(({ steps }) => steps < 0),
  ];
  if (most.length > 0) {
    const bound = sum(most.reverse());
    const unit = clock.step !== undefined ? '' : bound === '1' ? ' step' : ' steps';
    return [`But ${sum(least)} is more than ${bound}${unit}`];
  }
  const links = cycle.map(({ from, to, steps }) => ({ from, to, symbol: steps > 0 ? '<' : '≤' }));
  return ['So ', { math: chainText(links) }, ', which cannot be'];
}
