// "Insert as timeline" and "Another model", without the server around them.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anotherModel, decide } from '../../../server/src/core/index.js';
import { confirm } from '../../../server/src/core/evidence/witnesses/confirm.js';
import { confirmCounterexample } from '../../../server/src/core/evidence/witnesses/system/check.js';
import { insertionOf } from '../../../server/src/lsp/panel/insertion.js';
import { SAMPLES } from '../../picture/samples.js';
import { formulaTexts, solve } from '../../picture/support.js';
import { allIntervals, truthIn } from '../../support/brute-force.js';
import { checksOf, load, problemOfTask, services } from '../../support/parse.js';
import { seeded } from '../../support/random.js';

const BUDGET = { milliseconds: 200_000 };

/** The new text, once its new check has passed. By default the model is the check's own. */
async function inserted(text, model?) {
  const { document, checks } = await load(text);
  const witness = model ?? decide(checks[0].task!, BUDGET).witness;
  const { edit, id } = await insertionOf(services, document, checks[0], witness);
  const offset = document.textDocument.offsetAt(edit.range.start);
  const after = text.slice(0, offset) + edit.newText + text.slice(offset);
  const added = (await checksOf(after)).find(({ name }) => name === id)!;
  expect(decide(added.task!, BUDGET).verdict, after).toBe('holds');
  return after;
}

describe('an inserted timeline', () => {
  it('satisfies its spec or check, under all flags and with same', async () => {
    const cases = fc.record({
      formula: formulaTexts({
        atoms: ['p', 'q', 'r(-1, 2)', 'same', 'point', 'len = 2'],
        depth: 2,
      }),
      form: fc.constantFrom('spec', 'sat', 'valid', 'default'),
      strict: fc.boolean(),
      initially: fc.boolean(),
      valuation: fc.constantFrom('', 'homogeneous', 'local'),
      word: fc.array(fc.subarray(['p', 'q', 'r(-1,2)']), { minLength: 4, maxLength: 4 }),
      marks: fc.array(fc.subarray(['p', 'q', 'r(-1,2)']), { minLength: 10, maxLength: 10 }),
      classes: fc.array(fc.nat(2), { minLength: 4, maxLength: 4 }),
    });
    // Any model will do, so it is drawn at random, and the formula is negated if it does not fit.
    const property = fc.asyncProperty(cases, async (given) => {
      const { form, strict, initially, valuation, word, marks, classes } = given;
      const flags = [strict ? 'strict' : 'nonstrict', initially && 'initially', valuation];
      const options = `with ${flags.filter(Boolean).join(', ')}`;
      const intervals = allIntervals(4, strict);
      const has =
        (name) =>
        ([x, y], index) => {
          const points = word.slice(x, valuation === 'local' ? x + 1 : y + 1);
          return (valuation ? points : [marks[index]]).every((names) => names.includes(name));
        };
      const letters = Object.fromEntries(
        ['p', 'q', 'r(-1,2)'].map((name) => [name, intervals.filter(has(name))]),
      );
      const model = { kind: 'finite', points: 4, letters, classes, ...(valuation && { word }) };
      const [plain] = await checksOf(`check sat ${given.formula} ${options}`);
      const fits = truthIn(model, strict)(problemOfTask(plain.task).formula, ...intervals[0]);
      const formula = fits ? given.formula : `!(${given.formula})`;
      const text = {
        spec: `spec S ${options} { require ${formula} }`,
        sat: `check sat ${formula} ${options} // done\ncheck sat p`,
        valid: `check valid !(${formula}) ${options}; check sat\np`,
        default: `default ${options}\nspec S { require ${formula} }`,
      }[form];
      await inserted(text, model);
    });
    await fc.assert(property, seeded(250));
  });

  it('follows its check, and takes a name that is free', async () => {
    const text = 'spec S { require <A> p } // mine\nspec SModel { require true }\n';
    expect(await inserted(text)).toBe(`spec S { require <A> p } // mine

timeline SModel2 from 0 to 2 {
  p [1, 2]
}

check SModel2_fits: SModel2 satisfies S
spec SModel { require true }
`);
  });

  it.each([
    SAMPLES.same,
    SAMPLES.homogeneous,
    'default with nonstrict\ncheck sat <A> p with strict',
    'spec S over dense with nonstrict { require point & p & [G] point }',
    'spec S over discrete { require [G] (len <= 3) & <A> check & <B> from }',
    'check sat even & len = 3 with local\npattern even = ({p} . {!p})*',
  ])('holds the model that the engines found: %s', (text) => inserted(text));

  it('is refused where no check could mean the same', async () => {
    const model = { points: 3, letters: { p: [[1, 2]] } };
    await expect(inserted('check sat A<A> p over trees', model)).rejects.toThrow(/path quantifier/);
    const text = 'default with homogeneous\ncheck sat <A> p over linear';
    await expect(inserted(text, model)).rejects.toThrow(/default/);
  });
});

describe('another model', () => {
  const series = (task, first, count) => {
    const shown = [first];
    while (shown.length < count) shown.push(anotherModel(task, shown, BUDGET));
    expect(new Set(shown.map((one) => JSON.stringify({ ...one, smallest: 0 }))).size).toBe(count);
    return shown;
  };

  it.each([SAMPLES.chop, SAMPLES.same, 'check sat len = 2 & [G] len <= 2 & (p | [B] q)'])(
    'is a new, confirmed model each time: %s',
    async (text) => {
      const { task, witness } = await solve(text);
      for (const model of series(task, witness, 4)) {
        expect(confirm(model, problemOfTask(task)).status).toBe('confirmed');
      }
    },
  );

  it('is none when there is only one', async () => {
    const { task, witness } = await solve('check sat p & [G] point with nonstrict');
    expect(anotherModel(task, [witness], BUDGET)).toBeUndefined();
  });

  it('of a system takes another way before it takes a longer one', async () => {
    const { task, witness } = await solve(SAMPLES.variables);
    const paths = series(task, witness, 3);
    expect(paths[1].states).toHaveLength(witness.states.length);
    for (const path of paths) {
      const meter = { spend: () => false };
      const { value } = confirmCounterexample(path, problemOfTask(task), meter).next();
      expect(value).toEqual({ status: 'confirmed' });
    }
  });
});
