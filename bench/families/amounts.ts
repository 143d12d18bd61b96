// Sums of amounts, laws of star, and long models. Every answer follows from the construction.

import type { Target } from '../target.js';

const BURNER = `default with local, nonstrict
def leaking = dur(leak) = len & !point
def pause = dur(leak) = 0 & !point
def rules(longest, gap) = [G] (leaking -> len <= longest)
  & [G] (leaking chop pause chop leaking -> len >= gap + 2)
`;

/** Leaks of up to four steps, with pauses of `gap`: a window of gap + 2 steps has at most four. */
function burnerWindow(gap: number): string {
  const within = (steps: number): string =>
    `rules(4, ${gap}) -> [G] (len <= ${steps} -> dur(leak) <= 4)`;
  return `${BURNER}check valid ${within(gap + 4)}\ncheck invalid ${within(gap + 5)}\n`;
}

/** Leaks of one step, one in `period` at most, and the share of a long stretch that they take. */
function burnerShare(period: number, scale: number): string {
  const share = (factor: number): string =>
    `rules(1, ${period - 1}) -> [G] (${factor * scale} * dur(leak) <= ${scale} * len + ${period * scale})`;
  return `${BURNER}check valid ${share(period)}\ncheck invalid ${share(period + 1)}\n`;
}

const LAWS_OF_STAR = `default with nonstrict
def box(f) = !(true chop !f)
check valid p & box(p -> !(len = 1 chop !p)) -> box(p)
check valid star(star(p)) <-> star(p)
check valid star(p & q) -> star(p)
check valid star(p chop q) chop p <-> p chop star(q chop p)
check valid star(p | q) <-> star(star(p) chop q) chop star(p)
check valid [G] (p chop q -> q) -> (star(p) chop q -> q)
`;

function chain(rules: number, relation: string, order: string): string {
  const each = `all i in 1..${rules}: [G] (a(i) -> <${relation}> a(i + 1))`;
  return `check sat (a(1) & ${each}) over ${order}\n`;
}

/** Successive numbers, written one after the other with the lowest bit first. The loop has them all. */
function serialCounter(bits: number): string {
  return `def after(steps, f) = <A> (len = steps & <A> (point & f))
def everywhere(f) = [A] [A] (point -> f)
check sat first & (all k in 0..${bits - 1}: after(k, !digit))
  & everywhere(first -> carry & after(${bits}, first) & all k in 1..${bits - 1}: after(k, !first))
  & everywhere(after(1, first) | (after(1, carry) <-> digit & carry))
  & everywhere(after(${bits}, digit) <-> (digit <-> !carry))
  over naturals with nonstrict, initially
`;
}

export const amountsTargets: readonly Target[] = [
  { name: 'amounts: gas burner, window of 30', text: () => burnerWindow(26), milliseconds: 2_000 },
  { name: 'amounts: gas burner, a twentieth', text: () => burnerShare(20, 1), milliseconds: 2_000 },
  {
    name: 'amounts: the same with factors in the millions',
    text: () => burnerShare(20, 1_000_000),
    milliseconds: 2_000,
  },
  { name: 'laws of star, free letters', text: () => LAWS_OF_STAR, milliseconds: 2_000 },
  {
    name: 'long models: chains of 1,000 rules',
    text: () => chain(1_000, 'A', 'finite') + chain(1_000, 'D', 'naturals'),
    milliseconds: 2_000,
  },
  {
    name: 'long models: serial counter, 8 bits',
    text: () => serialCounter(8),
    milliseconds: 2_000,
  },
];
