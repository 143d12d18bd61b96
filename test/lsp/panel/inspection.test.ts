// What the panel says of an interval, against the truth definition written out in brute-force.ts.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { draw } from '../../../server/src/checking/inspection/figure.js';
import { inspect } from '../../../server/src/checking/inspection/inspection.js';
import { Formulas } from '../../../server/src/core/logic/formulas.js';
import { restore } from '../../../server/src/core/logic/table.js';
import { longTimeline, SAMPLES } from '../../picture/samples.js';
import { formulaTexts, solve } from '../../picture/support.js';
import { allIntervals, RELATED, truthIn } from '../../support/brute-force.js';
import { checksOf } from '../../support/parse.js';
import { seeded } from '../../support/random.js';
import { treeModels } from '../../support/trees.js';

function inspector(check, witness) {
  const { table, nodes, roots } = check.outline();
  const ask = (interval, asked = roots) => {
    const question = { task: check.task, witness, table, nodes, roots: asked, interval };
    return inspect({ ...question, withSubformulas: asked === roots }, () => false)!;
  };
  /** Opens every row, as a user who clicks on all of them. */
  function* opened({ node, interval }) {
    const [finding] = ask(interval, [node]).roots;
    yield finding;
    for (const part of finding.parts ?? []) yield* opened(part);
  }
  return { ask, opened, nodes, formulas: restore(new Formulas(), table) };
}

function isDecidedByOne({ operator }, truth) {
  return (operator === 'diamond' && truth === true) || (operator === 'box' && truth === false);
}

const finiteCases = fc
  .tuple(fc.integer({ min: 2, max: 5 }), fc.boolean())
  .chain(([points, strict]) => {
    const intervals = allIntervals(points, strict);
    const some = fc.subarray(intervals);
    const letters = fc.record({ p: some, q: some, 'r(1)': some });
    const witness = fc.record({ letters, at: fc.constantFrom(...intervals) });
    return witness.map((rest) => ({ strict, witness: { kind: 'finite', points, ...rest } }));
  });

describe('stepping through a witness', () => {
  it('tells the truth on finite models, and finds the interval or cut that decides', async () => {
    const prefixes = ['star', '<B>{delta <= -2}', '[G]{delta = 1}'];
    const property = fc.asyncProperty(
      formulaTexts({ prefixes }),
      finiteCases,
      async (text, given) => {
        const { witness, strict } = given;
        const [check] = await checksOf(`check sat ${text} with ${strict ? 'strict' : 'nonstrict'}`);
        const { ask, opened, nodes, formulas } = inspector(check, witness);
        const holds = truthIn(witness, strict);
        const { roots, subformulas } = ask(witness.at);
        for (const { node, interval, truth, parts } of [...opened(roots[0]), ...subformulas]) {
          const { operator, symbol, text } = nodes[node];
          const [x, y] = interval;
          expect(truth).toBe(holds(formulas[node], x, y));
          if (!parts) continue;
          const places = parts.map((part) => part.interval);
          if (operator === 'diamond' || operator === 'box') {
            expect(places.every((place) => RELATED[symbol](x, y, ...place))).toBe(true);
          }
          if (isDecidedByOne(nodes[node], truth)) {
            expect(parts.map((part) => part.truth)).toEqual([truth]);
          } else if (operator === 'chop' && truth) {
            const z = places[0][symbol === 'D' ? 0 : 1];
            const wanted = { C: [x, z, z, y], D: [z, x, z, y], T: [y, z, x, z] }[symbol];
            expect([places.flat(), parts.map((part) => part.truth)]).toEqual([
              wanted,
              [true, true],
            ]);
          } else if (text.startsWith('star') && operator === 'other' && truth) {
            expect([x, ...places.map((place) => place[1])]).toEqual([...places.map(([u]) => u), y]);
            expect(parts.every((part) => part.truth)).toBe(true);
          } else if (text.startsWith('<B>{') && operator === 'other' && truth) {
            expect(places[0][1]).toBeLessThanOrEqual(y - 2);
          }
        }
      },
    );
    await fc.assert(property, seeded(300));
  });

  it('finds the deciding interval in finite trees', async () => {
    const atoms = ['p', 'q', 'point'];
    const texts = formulaTexts({ atoms, relations: ['A', 'L', 'G'], calls: [], depth: 2 });
    const property = fc.asyncProperty(
      texts,
      treeModels(false, { finite: true }),
      async (text, model) => {
        const [check] = await checksOf(`check sat ${text} over trees with nonstrict`);
        const witness = { kind: 'tree', ...model, at: { from: 0 } };
        const { picking } = draw(check.task!, witness);
        fc.pre(picking!.drawnAs!.every((drawn, point) => drawn === point));
        const { ask, opened, nodes } = inspector(check, witness);
        for (const { node, truth, parts } of opened(ask(picking!.at).roots[0])) {
          if (isDecidedByOne(nodes[node], truth))
            expect(parts!.map((one) => one.truth)).toEqual([truth]);
        }
      },
    );
    await fc.assert(property, seeded(60));
  });

  const readable = Object.entries(SAMPLES).filter(
    ([name]) => !['nesting', 'shuffled'].includes(name),
  );
  it.each(readable)('starts from the verdict, and can open every row: %s', async (_, text) => {
    const { check, task, witness } = await solve(text);
    const { ask, opened, nodes } = inspector(check, witness);
    const [root] = ask(draw(task, witness).picking!.at).roots;
    expect(root.truth).toBe(check.claim === 'sat');
    for (const { node, truth, parts, reason } of opened(root)) {
      expect(truth).toBeDefined();
      if (!isDecidedByOne(nodes[node], truth)) continue;
      if (parts!.length > 0) expect(parts![0].truth).toBe(truth);
      else expect(reason).toMatch(/not in the picture/);
    }
  });

  it('goes straight to the one offence among 1,000 points', async () => {
    const { check, witness } = await solve(longTimeline());
    const { ask, nodes } = inspector(check, witness);
    const [offence] = ask([0, 1]).roots[0].parts!;
    const { points } = draw(check.task, witness).picking!;
    expect(offence.interval.map((end) => points[end])).toEqual(['700', '706']);
    expect(offence.parts!.map(({ node, truth }) => [nodes[node].text, truth])).toEqual([
      ['drug', true],
      ['<contains> test', false],
    ]);
  });

  it.each([
    [
      'a long timeline',
      'timeline T from 0 to 1 wk { dose [1 h, 2 h]  fever [1 d, 2 d] }\ncheck T satisfies',
    ],
    [
      'an endless model',
      'check invalid always <before> dose & sometime (throughout(fever) & len = 1 d) ->',
    ],
  ])('says what an amount comes to in %s', async (kind, head) => {
    const order = kind === 'an endless model' ? ' over naturals' : '';
    const rule = 'always (len <= 6 h -> dur(fever) <= 2 h)';
    const prelude = 'import "std"\ndefault step 1 s\nsignal fever\nactivity dose lasting 1 h\n';
    const { check, witness } = await solve(`${prelude}${head} ${rule}${order}`);
    const { ask, nodes } = inspector(check, witness);
    const { at } = draw(check.task, witness).picking!;
    const node = nodes.findIndex(({ text }) => text === rule);
    const [offence] = ask(at, [node]).roots[0].parts!;
    expect(offence.parts!.at(-1)).toMatchObject({
      truth: false,
      reason: 'Here dur(fever) is 2 h 1 s.',
    });
  });

  it('finds the interval that meets an endpoint condition', async () => {
    const { check, witness } = await solve(`import "std"
      timeline T from 0 to 1 d { call [1 h, 2 h]  visit [30 min, 40 min], [90 min, 3 h] }
      check T satisfies sometime (call & within(1 h, visit)) step 1 s`);
    const { ask, opened } = inspector(check, witness);
    const { points, at } = draw(check.task, witness).picking!;
    const shown = [...opened(ask(at).roots[0])].map(({ interval }) =>
      interval.map((end) => points[end]),
    );
    expect(shown.at(-1)).toEqual(['1 h 30 min', '3 h']);
  });

  it('keeps the false parts of a long conjunction, and has no answer off an interval', async () => {
    const { check, witness } = await solve(
      'check T satisfies all i in 1..500: (p(i) <-> i = 444)  timeline T from 0 to 2 {}',
    );
    const { ask } = inspector(check, witness);
    const [{ parts, reason }] = ask([0, 1]).roots;
    expect(parts!.filter(({ truth }) => !truth)).toHaveLength(1);
    expect(reason).toBe('Not shown: 450 more parts.');
    for (const start of [1, 2, -1, 0.5]) expect(ask([start, 1])).toBeUndefined();
    expect(ask([0, 3])).toBeUndefined();
  });
});
