// Specs on which all advice is timed, in two styles. A plant has units of ten rules. Each unit can
// set off an earlier one and all share a few letters, so the spec does not fall apart. Some units
// have a planted fault.

import { Dice } from '../dice.js';

export type Style = 'deadlines' | 'activities';

export interface Planted {
  readonly text: string;
  /** The names of the rules that can never fire. */
  readonly dead: readonly string[];
  readonly clashes: number;
  readonly conflicts: number;
}

const UNIT = 10;
const MOST_FAULTS = 3;

type Fault = 'dead' | 'clash' | 'conflict' | undefined;

/** Two sensors, a drive and a valve, with deadlines of a few steps. */
function deadlineUnit(unit: number, fault: Fault, dice: Dice): string[] {
  const at = (name: string, index = unit): string => `${name}${index}`;
  const soon = (what: string): string => `soon(${2 + dice.below(8)}, ${what})`;
  const when = (premise: string, then: string): string => `always (point & ${premise} -> ${then})`;
  const last = {
    dead: when(at('jam'), `stays(12, !${at('alarm')})`),
    clash: when(at('hot'), `stays(12, !${at('open')})`),
    conflict: `sometime (point & ${at('jam')} & stays(12, !${at('alarm')}))`,
    none: when(at('hot'), `stays(${2 + dice.below(8)}, !${at('heater')})`),
  };
  return [
    when(at('demand'), soon(at('drive'))),
    when(at('drive'), at('open')),
    when(at('drive'), `powered & !${at('brake')}`),
    when(at('jam'), soon(at('alarm'))),
    when(at('alarm'), soon(at('brake'))),
    when(at('alarm'), soon(unit > 0 ? at('lamp', dice.below(unit)) : 'horn')),
    when(at('lamp'), soon('logged')),
    when(at('hot'), soon(at('fan'))),
    when(at('fan'), `powered & stays(${2 + dice.below(3)}, ${at('vent')})`),
    last[fault ?? 'none'],
  ];
}

/** A dose with its request, lockout and alarm, in seconds. */
function activityUnit(unit: number, fault: Fault, dice: Dice): string[] {
  const at = (name: string, index = unit): string => `${name}${index}`;
  const tooLong = `always (${at('dose')} -> len >= 3 * MIN)`;
  const last = {
    dead: `always (${at('fault')} -> !has(${at('alarm')}))`,
    clash: `always (${at('request')} -> !has(${at('alarm')}) & len >= 40)`,
    conflict: tooLong,
    none: unit % 4 === 0 ? `sometime ${at('dose')}` : `no_self(${at('dose')})`,
  };
  return [
    fault === 'conflict'
      ? `sometime ${at('dose')}`
      : `always (${at('request')} -> within(${2 + dice.below(20)}, ${at('dose')}))`,
    `lasts(${at('dose')}, ${10 + dice.below(30)}, 2 * MIN)`,
    `always (${at('dose')} -> inside(power_on))`,
    `always (${at('dose')} -> <meets> ${at('lockout')})`,
    `lasts(${at('lockout')}, ${1 + dice.below(6)} * MIN, 15 * MIN)`,
    `never_with(${at('lockout')}, ${at('dose')})`,
    `always (${at('fault')} -> len <= 30 & <started-by> ${at('alarm')})`,
    `always (${at('alarm')} -> <meets> ${unit > 0 ? at('ack', dice.below(unit)) : 'reset'})`,
    `lasts(${at('ack')}, 1, ${2 + dice.below(4)})`,
    last[fault ?? 'none'],
  ];
}

const HEADS: Readonly<Record<Style, string>> = {
  deadlines: `def soon(n, f) = <A> (len <= n & <A> f)
def stays(n, f) = [A] (len < n -> [A] f)
spec Plant over naturals with local, nonstrict {`,
  activities: `const MIN = 60
def overlap(f) = f | <Dp> f | <DBEi> f | <O> f | <Oi> f
def inside(f) = f | <DBEi> f
def has(f) = f | <Dp> f
def within(n, f) = <meets> f | <meets> (len <= n & <meets> f)
def never_with(a, b) = always (a -> !overlap(b))
def no_self(a) = always (a -> [Dp] !a & [O] !a)
def lasts(a, lo, hi) = always (a -> lo <= len <= hi)
spec Plant {`,
};

/** A plant that is `conflicting` has three conflicts; any other has dead rules and clashes. */
export function plant(style: Style, rules: number, conflicting: boolean): Planted {
  const dice = new Dice(rules);
  const units = rules / UNIT;
  const faults = Array.from({ length: units }, (_, unit): Fault => {
    if (conflicting) return unit % 3 === 1 && unit < 3 * MOST_FAULTS ? 'conflict' : undefined;
    return unit % 10 === 3 ? 'dead' : unit % 20 === 7 ? 'clash' : undefined;
  });
  const unitOf = style === 'deadlines' ? deadlineUnit : activityUnit;
  const lines = faults.flatMap((fault, unit) =>
    unitOf(unit, fault, dice).map((rule, index) => `  require r${unit}_${index}: ${rule}`),
  );
  const partner = style === 'deadlines' ? 3 : 6;
  const count = (kind: Fault): number => faults.filter((fault) => fault === kind).length;
  return {
    text: [HEADS[style], ...lines, '}', ''].join('\n'),
    dead: faults.flatMap((fault, unit) =>
      fault === 'dead' ? [`r${unit}_${partner}`, `r${unit}_9`] : [],
    ),
    clashes: count('clash'),
    conflicts: count('conflict'),
  };
}
