// Seeded random specs in each logic.

import type { Dice } from '../dice.js';

export interface Logic {
  readonly name: string;
  readonly relations: readonly string[];
  /** A spec takes one of these. */
  readonly options: readonly string[];
  readonly atoms?: readonly string[];
  readonly chops?: readonly string[];
  /** The box under which rules stand; G unless given. */
  readonly everywhere?: string;
}

const HS = ['A', 'Ai', 'L', 'Li', 'B', 'Bi', 'E', 'Ei', 'D', 'Di', 'O', 'Oi'];
const over = (...orders: string[]): string[] =>
  orders.flatMap((order) => [`over ${order}`, `over ${order} with nonstrict`]);

export const LOGICS: readonly Logic[] = [
  {
    name: 'PNL',
    relations: ['A', 'A', 'Ai', 'Ai', 'L', 'Li'],
    options: over('finite', 'naturals', 'rationals', 'linear'),
  },
  { name: 'RPNL on trees', relations: ['A'], options: over('trees'), everywhere: 'A' },
  {
    name: 'HS3',
    relations: ['L', 'Li', 'I'],
    options: ['over finite', 'over naturals', 'over integers'],
  },
  { name: 'A Ai B Bi', relations: ['A', 'Ai', 'B', 'Bi'], options: over('finite') },
  {
    name: 'metric PNL',
    relations: ['A', 'Ai'],
    options: over('finite'),
    atoms: ['len >= 3', 'len <= 2', 'len = 4'],
  },
  { name: 'PNL with same', relations: ['A', 'Ai'], options: over('finite'), atoms: ['same'] },
  { name: 'Dp on dense orders', relations: ['Dp'], options: over('dense'), everywhere: 'Dp' },
  { name: 'HS', relations: HS, options: over('finite', 'naturals', 'dense', 'linear') },
  {
    name: 'CDT',
    relations: ['A', 'B', 'E'],
    chops: ['C', 'D', 'T'],
    options: over('linear', 'partial', 'finite'),
  },
  {
    name: 'homogeneous HS',
    relations: HS,
    chops: ['C'],
    options: ['over finite with homogeneous', 'over finite with local, nonstrict'],
  },
];

const LETTERS = ['p', 'q', 'r'];

function literal({ atoms }: Logic, dice: Dice): string {
  const atom = atoms && dice.below(4) === 0 ? `(${dice.pick(atoms)})` : dice.pick(LETTERS);
  return dice.pick(['', '', '!']) + atom;
}

function modal(logic: Logic, dice: Dice, depth: number): string {
  const operand = (): string => formula(logic, dice, depth - 1);
  if (logic.chops && dice.below(3) === 0) {
    return `${dice.pick(['', '!'])}${dice.pick(logic.chops)}(${operand()}, ${operand()})`;
  }
  const relation = dice.pick(logic.relations);
  return `${dice.pick([`<${relation}>`, `[${relation}]`])} ${operand()}`;
}

function formula(logic: Logic, dice: Dice, depth: number): string {
  const choice = dice.below(10);
  if (depth === 0 || choice < 3) return literal(logic, dice);
  if (choice < 6) return modal(logic, dice, depth);
  return `(${formula(logic, dice, depth - 1)} ${dice.pick(['&', '&', '|'])} ${formula(logic, dice, depth - 1)})`;
}

export function specOf(logic: Logic, dice: Dice, name: string): string {
  const requirements = Array.from({ length: 4 + dice.below(7) }, () =>
    dice.below(2) === 0
      ? modal(logic, dice, 3)
      : `[${logic.everywhere ?? 'G'}] (${literal(logic, dice)} -> ${modal(logic, dice, 2)})`,
  );
  const lines = requirements.map((requirement) => `  require ${requirement}`);
  return [`spec ${name} ${dice.pick(logic.options)} {`, ...lines, '}'].join('\n');
}
