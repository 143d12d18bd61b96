import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import schema from '../../schemas/report.schema.json' with { type: 'json' };
import type { Report } from '../../server/src/checking/report.js';
import type { Counterexample, Witness } from '../../server/src/core/evidence/witnesses/witness.js';
import { SAMPLES } from '../picture/samples.js';
import { folderWith, itl } from './program.js';

const ajv = new Ajv({ strictTypes: false }).addSchema(schema, 'report');
const isWitness = ajv.getSchema('report#/definitions/witness')!;

type Any = Witness | Counterexample;

/** The type makes this list whole, and each entry a true form of its kind. */
const LEAST: { [Kind in Any['kind']]: Omit<Extract<Any, { kind: Kind }>, 'kind'> } = {
  finite: { points: 2, at: [0, 1], letters: { p: [[0, 1]] }, smallest: true },
  folded: { blocks: [{ kind: 'dense', slots: 1 }], at: [0, 0], letters: {} },
  blocks: { cells: ['point', { colours: 1 }], at: [0, 1], letters: { p: [[1]] } },
  periodic: {
    parts: [{ repeat: 'forwards', cells: ['point'] }],
    far: 1,
    at: [0, 0, 1],
    letters: {},
  },
  sparse: { points: 86_401, at: [0, 1], letters: { p: [[0, 86_400]] }, smallest: false },
  repeating: { loopStart: 0, period: 120, endlessPast: false, at: [0, 1], letters: {} },
  rows: { points: 3, right: { period: 1, band: 2 }, at: [0, 1], letters: {} },
  shuffled: {
    reversed: false,
    cells: ['point'],
    rows: [{ pieces: [{ cell: 0, colours: [[]] }] }],
    at: [0, 0, 0],
  },
  word: { valuation: 'local', prefix: [], loop: [['p']], at: [0, 1] },
  subinterval: {
    root: 0,
    intervals: [{ letters: [], middle: 0 }],
    middles: [{ filling: [], parts: [] }],
    sides: [],
  },
  tree: {
    points: [{ steps: [0] }],
    intervals: [{ end: 0, letters: [], longer: [0] }],
    at: { from: 0, interval: 0 },
  },
  partial: { points: 2, steps: [[0, 1]], at: [0, 1], letters: {} },
  track: { states: ['a'], steps: [{ labels: [] }] },
  lasso: { prefix: [], loop: ['a'], steps: [{ labels: [] }] },
};

test.each(Object.entries(LEAST))('the schema wants each field of a %s witness', (kind, fields) => {
  expect(isWitness({ kind, ...fields }) || isWitness.errors).toBe(true);
  for (const field of Object.keys(fields)) {
    expect(isWitness({ kind, ...fields, [field]: undefined }), field).toBe(false);
    expect(isWitness({ kind, ...fields, [field]: 'text' }), field).toBe(false);
  }
});

test("the engines' witnesses fit the schema", async () => {
  const files = Object.entries(SAMPLES).map(([name, text]) => [`${name}.itl`, text]);
  const cwd = folderWith(Object.fromEntries(files));
  const { stdout } = await itl(['check', '--json', '--timeout=120', '.'], { cwd });
  const report: Report = JSON.parse(stdout);
  expect(ajv.validate('report', report) || ajv.errors).toBe(true);
  const kinds = new Set(report.files.map(({ checks }) => checks[0].witness?.kind));
  expect(kinds).not.toContain(undefined);
  expect(kinds.size).toBeGreaterThanOrEqual(6);
});
