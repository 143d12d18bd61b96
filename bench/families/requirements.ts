// Specs as a requirements engineer writes them. Every rule is read off one hidden schedule, so the
// spec is consistent; one more rule then forbids what a chain of the others brings about.

import { related } from '../../server/src/core/logic/relations.js';
import type { AllenRelation } from '../../server/src/core/logic/relations.js';
import { Dice } from '../dice.js';
import type { Target } from '../target.js';

const WORDS: readonly (readonly [AllenRelation, string])[] = [
  ['A', 'meets'],
  ['Ai', 'met-by'],
  ['L', 'before'],
  ['Li', 'after'],
  ['B', 'started-by'],
  ['Bi', 'starts'],
  ['E', 'finished-by'],
  ['Ei', 'finishes'],
  ['D', 'contains'],
  ['Di', 'during'],
  ['O', 'overlaps'],
  ['Oi', 'overlapped-by'],
];
const POINTS = 12;
/** The first activities are nested in each other, which is the chain that the conflict uses. */
const NESTED = 4;

interface Activity {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

function scheduleOf(count: number, dice: Dice): Activity[] {
  return Array.from({ length: count }, (_, index) => {
    const from = index < NESTED ? index : dice.below(POINTS - 1);
    const to = index < NESTED ? POINTS - 1 - index : from + 1 + dice.below(POINTS - 1 - from);
    return { name: `activity(${index})`, from, to };
  });
}

function ruleOf(schedule: readonly Activity[], dice: Dice): string {
  const [cause, effect, other] = [dice.pick(schedule), dice.pick(schedule), dice.pick(schedule)];
  const ends = { x: cause.from, y: cause.to, u: effect.from, v: effect.to };
  const actual = WORDS.find(([relation]) => related(relation, ends))?.[1];
  const [, absent] = dice.pick(WORDS.filter(([, word]) => word !== actual));
  const kind = dice.below(20);
  if (kind === 0) return `sometime ${cause.name}`;
  if (kind === 1)
    return `always (${cause.name} -> len <= ${cause.to - cause.from + dice.below(3)})`;
  if (!actual || kind < 8) return `always (${cause.name} -> [${absent}] !${effect.name})`;
  if (kind < 11)
    return `always (${cause.name} -> <${absent}> ${other.name} | <${actual}> ${effect.name})`;
  return `always (${cause.name} -> <${actual}> ${effect.name})`;
}

export function requirementsSpec(size: number, conflicting: boolean, seed = 1): string {
  const dice = new Dice(seed * 7919 + size);
  const schedule = scheduleOf(Math.max(NESTED + 2, Math.round(size / 2)), dice);
  const chain = schedule.slice(0, NESTED).map((activity) => activity.name);
  const planted = [
    `sometime ${chain[0]}`,
    ...chain.slice(1).map((inner, link) => `always (${chain[link]} -> <contains> ${inner})`),
    ...(conflicting ? [`always (${chain[0]} -> [contains] !${chain.at(-1)})`] : []),
  ];
  const rules = Array.from({ length: size - planted.length }, () => ruleOf(schedule, dice));
  for (const rule of planted) rules.splice(dice.below(rules.length + 1), 0, rule);
  const lines = rules.map((rule, index) => `  require r${index}: ${rule}`);
  return [`spec Plan${size}_${seed} {`, ...lines, '}'].join('\n');
}

export const requirementsTargets: readonly Target[] = [10, 100, 1_000, 10_000].flatMap((size) => [
  {
    name: `${size} requirements, one planted conflict, shrunk to a minimal one`,
    text: () => requirementsSpec(size, true),
    milliseconds: size > 1_000 ? 10_000 : 2_000,
    decidedShare: 1,
  },
  {
    name: `${size} consistent requirements`,
    text: () => requirementsSpec(size, false),
    milliseconds: size > 1_000 ? 5_000 : 1_000,
  },
]);
