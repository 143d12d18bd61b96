import { expect, test } from 'vitest';
import { classify, culpritsAmong } from '../../../../server/src/core/logic/fragments/classify.js';
import { closureOf, standingOf } from '../../../../server/src/core/logic/fragments/table.js';
import { ALLEN_RELATIONS } from '../../../../server/src/core/logic/relations.js';
import { range } from '../../../support/brute-force.js';

function fragments(dense) {
  const sets = range(4095).map((mask) =>
    ALLEN_RELATIONS.filter((_, bit) => ((mask + 1) >> bit) & 1),
  );
  const names = sets.map((set) => [...closureOf(set, dense)].sort().join(' '));
  return [...new Set(names)].map((name) => name.split(' '));
}

function decidableOver(order, dense = false) {
  const standings = fragments(dense).map((fragment) => standingOf(fragment, order));
  return standings.filter((standing) => standing.status === 'decidable');
}

const count = (standings, complexity) =>
  standings.filter((one) => one.complexity === complexity).length;
const over = (order) => ({ order, strict: true, initially: false, valuation: 'free' });

test('HS has 1347 fragments', () => {
  expect(fragments(false)).toHaveLength(1347);
});

test('the published numbers of them are decidable', () => {
  expect(decidableOver('finite')).toHaveLength(62);
  expect(decidableOver('integers')).toHaveLength(44);
  expect(decidableOver('naturals')).toHaveLength(47);
  expect(decidableOver('rationals', true)).toHaveLength(130);
});

test('they fall into the published complexity classes', () => {
  const classes = [
    'NP-complete',
    'NEXPTIME-complete',
    'EXPSPACE-complete',
    'not primitive recursive',
  ];
  expect(classes.map((one) => count(decidableOver('finite'), one))).toEqual([27, 5, 12, 18]);
  expect(count(decidableOver('rationals', true), 'PSPACE-complete')).toBe(68);
});

test.each([
  ['A Ai B Bi', 'rationals', 'decidable'],
  ['A Ai B Bi', 'reals', 'undecidable'],
  ['A Ai B Bi', 'discrete', 'open'],
  ['D', 'linear', 'open'],
  ['D G', 'dense', 'open'],
  ['A B G', 'naturals', 'decidable'],
  ['L Li I G', 'integers', 'decidable'],
  ['L Li I G', 'discrete', 'open'],
  ['L Li AO AOi Dp DBEi', 'reals', 'undecidable'],
  ['A len same', 'finite', 'decidable'],
  ['C', 'finite', 'undecidable'],
  ['A A<A>', 'trees', 'decidable'],
])('%s over %s is %s', (operators, order, status) => {
  expect(classify(operators.split(' '), over(order)).status).toBe(status);
});

test('the operator that makes a fragment undecidable is named', () => {
  expect(culpritsAmong(['A', 'Ai', 'D', 'G'], over('finite'))).toEqual(['D']);
  expect(culpritsAmong(['A', 'D', 'Di'], over('finite'))).toEqual([]);
});
