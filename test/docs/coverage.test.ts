// The table of logics by order classes in docs/fragments.md is made from the engines' scopes.
// `npm test -- test/docs --update` writes it anew.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { ORDERS } from '../../server/src/core/contract/problem.js';
import { scopeOf, standingOfProblem } from '../../server/src/core/profile.js';
import { problemFrom } from '../support/parse.js';

const PAGE = fileURLToPath(new URL('../../docs/fragments.md', import.meta.url));
const LINEAR = ORDERS.filter((order) => order !== 'trees' && order !== 'partial');
const ALLEN = 'A Ai L Li B Bi E Ei D Di O Oi';

/** Uses each relation in both polarities and nested, so that it lies in no smaller fragment. */
const using = (relations) =>
  relations
    .split(' ')
    .map((name) => `[${name}] (p <-> <${name}> (q <-> <${name}> r))`)
    .join(' & ');
const CHOPS = ['C', 'D', 'T'].map((name) => `!${name}(p <-> ${name}(q, p), q)`).join(' & ');

const LOGICS = [
  ['RPNL: `A L G`', using('A L G')],
  ['PNL: `A Ai L Li G`', using('A Ai L Li G')],
  ['BTNL: `A`, `A<A>`', `${using('A')} & A<A> (p <-> A<A> q)`, ['trees']],
  ['Metric PNL: PNL, `len`', `${using('A Ai G')} & [A] (p <-> len > 5)`],
  ['PNL, `same`', `${using('A Ai G')} & [A] (p <-> same)`, LINEAR],
  ['PNL, `same`, `len`', `${using('A Ai G')} & [A] (same <-> len > 5)`, LINEAR],
  ['`B Bi L Li`', using('B Bi L Li')],
  ['`E Ei L Li`', using('E Ei L Li')],
  ['`A B Bi L G`, `len`', `${using('A B Bi L G')} & [A] (p <-> len > 5)`],
  ['`A Ai B Bi L Li G`', using('A Ai B Bi L Li G')],
  ['`A Ai E Ei L Li G`', using('A Ai E Ei L Li G')],
  ['`D`', using('D')],
  ['`Dp`', using('Dp')],
  ['HS3: `L Li I G`', using('L Li I G')],
  ['HS7: `L Li AO AOi Dp DBEi`', using('L Li AO AOi Dp DBEi')],
  ['CDT_BS', 'C(p, q) & !C(r, T(p, q)) & !D(q, r)'],
  ['HS', using(ALLEN)],
  ['CDT', CHOPS],
  [
    'HS, chop, `star`; `homogeneous`',
    `${using(ALLEN)} & star(p)`,
    ['finite', 'naturals'],
    'homogeneous',
  ],
  ['HS, chop, `star`; `local`', `${using(ALLEN)} & star(p)`, ['finite', 'naturals'], 'local'],
  ...[
    ['Those with `proj`, `exists`', 'proj(p, <D> q) & [G] exists r: (r <-> <E> p)'],
    ['Those with sums of one sign', '[G] (dur(p) + count(q) >= 9 <-> r)'],
    ['Those imply an inequality', '!([G] (3 * dur(p) <= len))'],
    ['Those with any sums', '[G] (dur(p) <= dur(q) <-> r)'],
  ].map(([name, formula]) => [
    name,
    `${using(ALLEN)} & (${formula})`,
    ['finite', 'naturals'],
    'local',
  ]),
];

function cellOf(problem) {
  const { sat, unsat } = scopeOf(problem);
  if (sat === 'always' && unsat === 'always') return '**both**';
  const certain = sat === 'always' ? 'sat' : unsat === 'always' ? 'unsat' : 'some';
  return standingOfProblem(problem).status === 'decidable' ? `${certain}†` : certain;
}

async function rowOf([name, formula, orders = ORDERS, flag = 'strict']) {
  const cells = [name];
  for (const order of ORDERS) {
    const text = `${formula} over ${order} with ${flag}`;
    cells.push(orders.includes(order) ? cellOf(await problemFrom(text)) : '');
  }
  return cells;
}

test('the table of logics by order classes says what the engines decide', async () => {
  const heading = ['Logic', ...ORDERS];
  const rows = [heading, heading.map(() => '---')];
  for (const logic of LOGICS) rows.push(await rowOf(logic));
  const table = rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  const page = readFileSync(PAGE, 'utf8').replace(/^\| Logic +\| finite.*\n(\|.*\n)*/m, table);
  expect(page).toContain(table);
  await expect(await format(page, { parser: 'markdown' })).toMatchFileSnapshot(PAGE);
});
