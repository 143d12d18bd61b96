import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blockSearch } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/search.js';
import { periodicSearch } from '../../../../server/src/core/satisfiability/engines/layouts/periodic/index.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { rowSearch } from '../../../../server/src/core/satisfiability/engines/begins-later/index.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { sketchOf } from '../../../../server/src/picture/sketch-of.js';
import { renderText } from '../../../../server/src/picture/text.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const ORDERS = ['discrete', 'dense', 'rationals', 'reals', 'linear'];

/** A row has one `mark` at most. Marks of ever more rows close in on a gap from above. */
const MARK = '(p & [B] !p & [Bi] !p)';
const LOW = `[Li] !${MARK}`;
const CLOSING_IN = `<G> ${LOW} & <G> !${LOW} & [G] (${LOW} -> <L> ${LOW} | <B> <L> ${LOW})
  & [G] (!${LOW} -> !${MARK})`;
/** Every run has at most two points, and neither pairs nor points without a successor end. */
const PAIRS = `[G] (len >= 2 -> len >= 3) & [G] <L> (len = 1) & [G] <L> (len >= 2 & [B] len >= 2)`;
/** Each point has its own mark, infinitely far away. */
const FAR_MARKS = `[G] (len = 1 -> <Bi> (${MARK} & <B> (q & <B> true) & [B] (q -> <B> q))) & [G] <Bi> true`;
/** Points lead up to the end of the order, from infinitely far. */
const LAST_STRETCH = `p & <G> [Bi] false & [Bi] (!q -> <Bi> (!q & <Bi> q)) & <Bi> !q
  & [G] ([Bi] false -> q)`;

describe('the row search', () => {
  it.each([
    ['marks closing in', 'rationals', CLOSING_IN, 'sat'],
    ['marks closing in', 'dense', CLOSING_IN, 'sat'],
    ['marks closing in', 'discrete', CLOSING_IN, 'sat'],
    ['marks closing in', 'reals', CLOSING_IN, 'unsat'],
    ['pairs', 'linear', PAIRS, 'sat'],
    ['far marks', 'discrete', FAR_MARKS, 'sat'],
    ['far marks in the past', 'discrete', FAR_MARKS.replaceAll('B', 'E'), 'sat'],
    ['a last stretch', 'discrete', LAST_STRETCH, 'sat'],
    ['a forbidden letter', 'rationals', '<L> <B> p & [G] !p', 'unsat'],
    ['one point', 'dense with nonstrict', '[G] [B] false', 'sat'],
  ])('decides %s over %s', async (_, order, formula, verdict) => {
    const text = `${formula} over ${order}`;
    expect(answerOf(rowSearch, await problemFrom(text), 20_000_000).verdict).toBe(verdict);
  });

  // On dense classes `unsat` rests on a bound. Each of these has models by construction, and none in
  // which the named part of the size is below three.
  const APART = '[G] (all i in 1..5: all j in i + 1..5: !(p(i) & p(j)))';
  const rowWith = (i) => `(<Bi> p(${i}) | p(${i}))`;
  it.each([
    ['cuts', `${APART} & (all i in 1..5: <Bi> (p(i) & [B] !p(i) & [Bi] !p(i))) & [L] [Bi] !p(1)`],
    ['colours', `${APART} & [G] (all i in 1..5: <Bi> p(i))`],
    [
      'copies',
      `(all i in 1..3: [G] <L> p(i))
        & [G] (all i in 1..3: all j in i + 1..3: !(${rowWith('i')} & ${rowWith('j')}))`,
    ],
    [
      'shuffles',
      `[G] <B> true & (all i in 1..5: <G> p(i)) & (all i in 1..4: [G] (p(i + 1) -> [L] !p(i) & <Li> p(i)))`,
    ],
  ])('has a bound with enough %s', async (_, formula) => {
    for (const order of ['dense', 'rationals', 'reals']) {
      const problem = await problemFrom(`${formula} over ${order}`);
      expect(answerOf(rowSearch, problem, 50_000_000).verdict).toBe('sat');
    }
  });

  it.each(ORDERS)('agrees with the refuter and the other searches over %s', (order) => {
    const problems = fc.constantFrom('B', 'E').chain((side) => {
      const relations = [side, side, `${side}i`, `${side}i`, 'L', 'Li'];
      const recipe = recipes({ relations, atoms: ['p', 'p', 'q', 'point', 'len'], depth: 4 });
      const rule = recipe.map((body) => ['box', 'G', body]);
      const requirements = fc.array(fc.oneof(recipe, rule), { minLength: 2, maxLength: 4 });
      return fc.tuple(requirements, fc.boolean());
    });
    const verdicts = new Set();
    const property = fc.property(problems, ([requirements, strict]) => {
      const problem = problemOfRecipes(requirements, { order, strict });
      fc.pre(scopeOf(rowSearch, problem) !== undefined);
      const says = (engine, work) =>
        scopeOf(engine, problem) && answerOf(engine, problem, work).verdict;
      const hasModel = [blockSearch, periodicSearch].some((one) => says(one, 20_000) === 'sat');
      const verdict = says(rowSearch, hasModel ? 20_000_000 : 100_000);
      verdicts.add(verdict);
      if (hasModel) expect(verdict).toBe('sat');
      if (verdict !== 'sat') return;
      expect(says(refuter, 10_000)).not.toBe('unsat');
    });
    fc.assert(property, seeded(30));
    expect(verdicts.size).toBeGreaterThan(1);
  });
});

describe('a model given by rows', () => {
  const modelOf = async (text) => {
    const problem = await problemFrom(text);
    return { problem, witness: answerOf(rowSearch, problem, 20_000_000).witness };
  };
  const withRows = (witness, change) => ({ ...witness, rows: witness.rows.map(change) });

  it('is rejected in a class that its order is not in', async () => {
    const { problem, witness } = await modelOf(`${CLOSING_IN} over rationals`);
    for (const order of ['reals', 'discrete', 'naturals']) {
      expect(confirm(witness, { ...problem, order }).status).toBe('rejected');
    }
    expect(confirm(witness, { ...problem, order: 'linear' }).status).toBe('confirmed');
  });

  it.each([`${CLOSING_IN} over dense`, `${PAIRS} over linear`, `${LAST_STRETCH} over discrete`])(
    '%# is rejected once damaged',
    async (text) => {
      const { problem, witness } = await modelOf(text);
      const damaged = [
        { ...witness, rows: witness.rows.slice(0, -1) },
        { ...witness, cells: [...witness.cells, 'point'] },
        { ...witness, at: [witness.rows.length, 0, 0] },
        withRows(witness, (row) => ({ ...row, pieces: row.pieces.slice(0, -1) })),
        withRows(witness, (row) => ({ ...row, repeats: row.repeats ? undefined : 1 })),
      ];
      for (const one of damaged) expect(confirm(one, problem).status).toBe('rejected');
    },
  );

  it('needs its letters', async () => {
    const { problem, witness } = await modelOf(`${FAR_MARKS} over discrete`);
    const blank = (piece) => ({ ...piece, colours: piece.colours.map(() => []) });
    const bare = withRows(witness, (row) => ({ ...row, pieces: row.pieces.map(blank) }));
    expect(confirm(bare, problem).status).toBe('rejected');
  });

  it('is drawn with its runs, and with the place where the formula holds', async () => {
    const sketch = sketchOf((await modelOf(`${PAIRS} over linear`)).witness);
    expect(sketch.summary).toContain('runs of 2 points');
    expect(renderText(sketch).filter((line) => line.includes('(here)'))).toHaveLength(1);
  });
});
