import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FiniteEvaluator } from '../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { Formulas } from '../../../server/src/core/logic/formulas.js';
import { range } from '../../support/brute-force.js';
import { asCsv, audit } from '../../support/logs.js';
import { build, recipes, seeded } from '../../support/random.js';

const SIGNAL = {
  signal: 's',
  condition: { kind: 'test', column: 's', comparison: '=', value: true },
};
const LOG = { unit: 1, signals: [SIGNAL] };
const HEADER = ['case', 'name', 'start', 'end', 's'];

const formulas = recipes({
  atoms: ['p', 'q', 'q', '@s', 'point', 'len'],
  extras: ['placed', 'placed', 'placed', 'dur', 'count', 'cover', 'C', 'T', 'star'],
  depth: 3,
});
const rules = fc.tuple(fc.oneof(fc.constant('p'), formulas), formulas);

/** An end of '' is one that has not come. The signal's value follows from the time. */
function rowsOf(first, last, minLength) {
  const row = fc.tuple(fc.constantFrom('p', 'q'), fc.integer({ min: first, max: last }), fc.nat(4));
  return fc
    .tuple(fc.array(row, { minLength, maxLength: 5 }), fc.nat(2 ** 20))
    .map(([rows, bits]) =>
      rows.map(([name, start, length]) => [
        name,
        start,
        length === 4 ? '' : start + length,
        (bits >> start) & 1,
      ]),
    );
}

const lastOf = (rows) => Math.max(...rows.map(([, start, end]) => (end === '' ? start : end)));
const csvOf = (cases) =>
  asCsv([HEADER, ...cases.flatMap((rows, id) => rows.map((row) => [id, ...row]))]);

function evaluatorOf(rows) {
  const [first, last] = [Math.min(...rows.map((row) => row[1])), lastOf(rows)];
  const of = (letter) =>
    rows
      .filter(([name]) => name === letter)
      .map(([, x, y]) => [x - first, (y === '' ? last : y) - first]);
  const sorted = rows.toSorted((one, other) => one[1] - other[1]);
  const word = range(last - first + 1).map((point) =>
    sorted.findLast((row) => row[1] <= first + point)[3] ? ['s'] : [],
  );
  return new FiniteEvaluator(
    { points: word.length, letters: { p: of('p'), q: of('q') }, word },
    false,
  );
}

function standingOf(f, [premise, conclusion], rows) {
  const occurs = (formula) => !evaluatorOf(rows).where(formula).next().done;
  if (occurs(f.and([premise, f.not(conclusion)]))) return 'broken';
  return occurs(premise) ? 'met' : 'notApplicable';
}

test('the counts are those of the dense evaluator, in whatever order and at whatever time', async () => {
  const seen = new Set();
  const cases = fc.array(rowsOf(0, 9, 1), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(rules, cases, fc.nat(1e12), async (recipe, all, shift) => {
    const f = new Formulas();
    const rule = recipe.map((part) => build(f, part));
    const standings = all.map((rows) => standingOf(f, rule, rows));
    const count = (standing) => standings.filter((one) => one === standing).length;
    const moved = all.flatMap((rows, id) =>
      rows.map(([name, x, y, s]) => [id, name, x + shift, y === '' ? y : y + shift, s]),
    );
    const mixed = moved.toSorted((a, b) => ((a[2] * 7) % 5) - ((b[2] * 7) % 5));
    const { log, verdict } = await audit(f, [rule], asCsv([HEADER, ...mixed]), {
      log: LOG,
      everyBreach: true,
    });
    expect(log.rows[0]).toMatchObject({
      met: count('met'),
      broken: count('broken'),
      notApplicable: count('notApplicable'),
    });
    expect(verdict).toBe(count('broken') > 0 ? 'fails' : 'holds');
    expect(new Set(log.rows[0].breaches.map((breach) => breach.case)).size).toBe(count('broken'));
    for (const breach of log.rows[0].breaches) {
      const origin = shift + Math.min(...all[breach.case].map((row) => row[1]));
      const at = [breach.from - origin, breach.to - origin];
      expect(evaluatorOf(all[breach.case]).holds(f.implies(...rule), at)).toBe(false);
    }
    standings.forEach((standing) => seen.add(standing));
  });
  await fc.assert(property, seeded(300));
  expect(seen.size).toBe(3);
});

test('scaling time together with the deadlines changes no count', async () => {
  const cases = fc.array(rowsOf(0, 9, 1), { minLength: 3, maxLength: 6 });
  const seen = new Set();
  const property = fc.asyncProperty(
    cases,
    fc.nat(6),
    fc.integer({ min: 2, max: 1e9 }),
    async (all, bound, scale) => {
      const countsAt = async (unit) => {
        const f = new Formulas();
        const [p, q, offset] = [f.letter('p'), f.letter('q'), bound * unit];
        const within = [
          { left: 'x', operator: '<=', right: 'u', offset: 0 },
          { left: 'u', operator: '<=', right: 'x', offset },
        ];
        const long = f.amount([{ factor: 1, measure: 'dur', of: f.signal('s') }], 2 * unit + 1);
        const rows = [
          [p, f.placed('G', within, q)],
          [q, f.length('<=', offset)],
          [f.length('<=', offset), f.not(long)],
        ];
        const { log } = await audit(f, rows, csvOf(all), { log: { ...LOG, unit } });
        return log.rows.map(({ met, broken }) => [met, broken]);
      };
      const counts = await countsAt(1);
      expect(await countsAt(scale)).toEqual(counts);
      counts.forEach(([, broken], rule) => seen.add(`${rule}${broken > 0}`));
    },
  );
  await fc.assert(property, seeded(40));
  expect(seen.size).toBe(6);
});

test('a breach that is not pending stays, whatever rows follow', async () => {
  const seen = new Set();
  const sequels = fc.array(fc.tuple(rowsOf(0, 5, 0), fc.nat(6)), { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(rules, rowsOf(0, 5, 1), sequels, async (recipe, rows, all) => {
    const f = new Formulas();
    const rule = recipe.map((part) => build(f, part));
    const { log } = await audit(f, [rule], csvOf([rows]), {
      log: LOG,
      semantics: { ongoing: true },
      budget: { milliseconds: 60_000, work: 20_000 },
    });
    // Nested sums and stars can be too much to follow far into the future.
    fc.pre(log !== undefined);
    const { broken, pending, breaches } = log.rows[0];
    expect(broken + pending).toBe(Number(standingOf(f, rule, rows) === 'broken'));
    expect(breaches.some((breach) => !breach.pending)).toBe(broken === 1);
    seen.add(`${broken}${pending}`);
    const last = lastOf(rows);
    for (const [more, delay] of broken ? all : []) {
      const ended = rows.map(([name, x, y, s]) => [name, x, y === '' ? last + delay : y, s]);
      const later = more.map(([name, x, y, s]) => [
        name,
        last + 1 + x,
        y === '' ? y : last + 1 + y,
        s,
      ]);
      expect(standingOf(f, rule, [...ended, ...later])).toBe('broken');
    }
  });
  await fc.assert(property, { ...seeded(300), maxSkipsPerRun: 0.1 });
  expect(seen.size).toBe(3);
});

test('an audit obeys Cancel, and says how far it got', async () => {
  const f = new Formulas();
  const budget = { milliseconds: 1e6, cancelled: () => true };
  const result = await audit(f, [f.letter('p')], csvOf([[['p', 0, 1, 0]]]), { log: LOG, budget });
  expect(result).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringMatching(/cancelled.*rows read/),
  });
});

test('a name that differs from a used one only in punctuation gets a warning', async () => {
  const f = new Formulas();
  const { logRemarks } = await audit(
    f,
    [f.letter('scan')],
    'name,time\nScan,0:01\nScan.,0:02\nX,0:03\nX!,0:04',
  );
  expect(logRemarks).toMatchObject([
    { code: 'doubtful-log', message: expect.stringContaining('"Scan."') },
  ]);
});

test('a key for transitions may first come after thousands of records', async () => {
  const f = new Formulas();
  const late = ['start', 'complete'].map((lifecycle, at) => ({
    name: 'b',
    t: at,
    lifecycle,
    instance: 7,
  }));
  const lines = [...Array(2100).fill({ name: 'a', t: 0 }), ...late].map((one) =>
    JSON.stringify(one),
  );
  const lasts = f.and([f.letter('b'), f.length('=', 1)]);
  expect((await audit(f, [lasts], lines.join('\n'), { log: { unit: 1 } })).verdict).toBe('holds');
});
