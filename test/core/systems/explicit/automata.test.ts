// The constructions on automata against the definitions of their languages, on all short words.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../../../server/src/core/systems/explicit/automata/alphabet.js';
import {
  covers,
  START,
  Workshop,
} from '../../../../server/src/core/systems/explicit/automata/automaton.js';
import * as boolean from '../../../../server/src/core/systems/explicit/automata/boolean.js';
import { Chop, Star } from '../../../../server/src/core/systems/explicit/automata/subsets.js';
import {
  PairMap,
  sortDistinct,
  TupleTable,
} from '../../../../server/src/core/systems/explicit/automata/tables.js';
import {
  anchored,
  tabulated,
} from '../../../../server/src/core/systems/explicit/automata/tabulate.js';
import { Formulas } from '../../../../server/src/core/logic/formulas.js';
import { allIntervals, range, truthIn } from '../../../support/brute-force.js';
import { build, recipes, seeded } from '../../../support/random.js';

const LABELS = [[], ['p'], ['p', 'q']];
const wordsOf = (length) =>
  length === 0 ? [[]] : wordsOf(length - 1).flatMap((word) => range(3).map((s) => [...word, s]));

const hasNoModality = (recipe) => !/diamond|box/.test(JSON.stringify(recipe));
const plain = recipes({ atoms: ['p', 'q', 'point', 'len'], depth: 2 }).filter(hasNoModality);
const { recipe } = fc.letrec((tie) => ({
  recipe: fc.oneof(
    { maxDepth: 3 },
    plain,
    fc.tuple(fc.constantFrom('C', 'C', 'and', 'iff'), tie('recipe'), tie('recipe')),
    fc.tuple(fc.constantFrom('not', 'star'), tie('recipe')),
  ),
}));

function automatonOf(workshop, formula) {
  const of = (operand) => automatonOf(workshop, operand);
  const has = (symbol) => Number(LABELS[symbol].includes(formula.name));
  return {
    true: () => new boolean.Counter(workshop, 0, Infinity),
    point: () => new boolean.Counter(workshop, 0, 0),
    length: () => new boolean.Counter(workshop, formula.steps, Infinity),
    letter: () => new boolean.Throughout(workshop.alphabet.colouring(has)),
    not: () => new boolean.Complement(of(formula.body)),
    and: () => new boolean.Intersection(workshop, formula.operands.map(of)),
    iff: () => new boolean.Equivalence(workshop, of(formula.left), of(formula.right)),
    chop: () => new Chop(workshop, of(formula.left), of(formula.right)),
    star: () => new Star(workshop, of(formula.body)),
  }[formula.kind]();
}

function setUp(drawn) {
  const workshop = new Workshop(new Alphabet(LABELS.length), { spend: () => false });
  const formula = build(new Formulas(), drawn);
  const lazy = automatonOf(workshop, formula);
  return { workshop, formula, lazy, table: tabulated(workshop, lazy, 1e5).next().value };
}

const after = (automaton, word, from = START) =>
  word.reduce((state, symbol) => automaton.step(state, symbol), from);
const accepts = (automaton, word, from?) => automaton.accepts(after(automaton, word, from));

test('lazy, minimised and anchored automata accept the words on which their formula holds', () => {
  const followers = [[0, 1], [2], [0, 1, 2]].map((list) => Int32Array.from(list));
  const isPath = (word) => word.slice(1).every((next, at) => followers[word[at]].includes(next));
  const agrees = (drawn) => {
    const { workshop, formula, lazy, table } = setUp(drawn);
    const alongPaths = anchored(workshop, lazy, 1e5, followers).next().value;
    const wrong = range(5)
      .flatMap((steps) => wordsOf(steps + 1))
      .filter((symbols) => {
        const word = symbols.map((symbol) => LABELS[symbol]);
        const throughout = (name) =>
          allIntervals(word.length, false).filter(([x, y]) =>
            word.slice(x, y + 1).every((labels) => labels.includes(name)),
          );
        const model = { points: word.length, letters: { p: throughout('p'), q: throughout('q') } };
        const truth = truthIn(model, false)(formula, 0, word.length - 1);
        const automata = isPath(symbols) ? [lazy, table, alongPaths] : [lazy, table];
        return automata.some((automaton) => accepts(automaton, symbols) !== truth);
      });
    expect(wrong).toEqual([]);
  };
  fc.assert(fc.property(recipe, agrees), seeded(40));
});

test('a state that covers another accepts all that it does, and a table has no two alike', () => {
  const continuations = range(5).flatMap(wordsOf);
  const agrees = (drawn) => {
    const { lazy, table } = setUp(drawn);
    for (const automaton of [lazy, table]) {
      const states = new Set(continuations.slice(1).map((word) => after(automaton, word)));
      const pairs = [...states].flatMap((wide) => [...states].map((narrow) => [wide, narrow]));
      for (const [wide, narrow] of pairs.filter((pair) => covers(automaton, ...pair))) {
        const isMissed = (word) =>
          accepts(automaton, word, narrow) && !accepts(automaton, word, wide);
        expect(continuations.find(isMissed)).toBeUndefined();
        if (automaton === table && lazy.lazy)
          expect(covers(table, narrow, wide)).toBe(wide === narrow);
      }
    }
  };
  fc.assert(fc.property(recipe, agrees), seeded(100));
});

test('tables number tuples and pairs in the order in which they come', () => {
  const tuples = fc.array(fc.array(fc.nat(20), { maxLength: 3 }), { maxLength: 400, size: 'max' });
  const agrees = (drawn) => {
    const [table, pairs] = [new TupleTable(), new PairMap()];
    const numbered = (keys) => keys.map((key) => [...new Set(keys)].indexOf(key));
    const ids = drawn.map((tuple) => table.idOf(tuple));
    expect(ids).toEqual(numbered(drawn.map(String)));
    expect(ids.map((id) => table.get(id))).toEqual(drawn);
    const twos = drawn.map(([first = 0, second = 0]) => [first, second]);
    expect(twos.map((pair) => pairs.idOf(...pair))).toEqual(numbered(twos.map(String)));
    expect(sortDistinct(drawn.flat())).toEqual([...new Set(drawn.flat())].sort((a, b) => a - b));
  };
  fc.assert(fc.property(tuples, agrees), seeded(30));
});
