// Certificates come for what is refuted, and the checker accepts nothing else.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { isWithin, ORDERS, problemOf } from '../../../../server/src/core/contract/problem.js';
import { Flaw } from '../../../../server/src/core/evidence/certificates/certificate.js';
import { flawOf } from '../../../../server/src/core/evidence/certificates/check.js';
import {
  certificateText,
  readCertificate,
} from '../../../../server/src/core/evidence/certificates/file.js';
import { durations } from '../../../../server/src/core/satisfiability/engines/durations/index.js';
import { traceDurations } from '../../../../server/src/core/satisfiability/engines/durations/tracing.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { traceRefutation } from '../../../../server/src/core/satisfiability/engines/refuter/tracing.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { plantedProblem, plantingsWithin } from '../../../support/planted.js';
import { certificateFor } from '../../../support/proofs.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const COUNTABLE = ['finite', 'naturals', 'integers'];
const ATOMS = ['p', 'p', 'p', 'true', 'point', 'len'];

function refutedBy(engine, order, runs) {
  const extras = ['C', 'D', 'T', ...(COUNTABLE.includes(order) ? ['placed'] : [])];
  const drawn = fc.sample(specs({ depth: 3, atoms: [...ATOMS, '@s'], extras }, 7), seeded(runs));
  return drawn
    .map((spec, index) => problemOfRecipes(spec, { order, strict: index % 2 === 0 }))
    .filter((problem) => problem.formula !== problem.formulas.false && scopeOf(engine, problem))
    .filter((problem) => answerOf(engine, problem, 4_000).verdict === 'unsat');
}

describe('what an engine refutes gets a certificate', () => {
  test.each([
    ...ORDERS.map((order) => ['refuter', order, refuter, traceRefutation, 25]),
    ...COUNTABLE.map((order) => ['durations', order, durations, traceDurations, 150]),
  ])('%s over %s', (_, order, engine, tracer, runs) => {
    const problems = refutedBy(engine, order, runs);
    expect(problems.length).toBeGreaterThan(2);
    for (const problem of problems) {
      expect(flawOf(certificateFor(problem, undefined, [tracer]), problem)).toBeUndefined();
    }
  });
});

/** Between them they use every rule. */
const SAMPLES = [
  '<G> p & [G] (p -> <L> p)',
  '<G> p & [G] (p -> <B> p) over integers',
  '<B> (p & q) & [B] !p over partial',
  '<Ai> p & <Ai> q & [G] (p -> !q & [Ei] !q & [E] !q) over trees',
  '[D] false over dense',
  '<A> (len = 300 & <A> (len = 500 & p)) & [Bi] [E] (len = 500 -> !p)',
  'len > 1000 & [B] (len = 600 -> p & !<E> true)',
  'C(same, same) & !same',
  '<A> (p & len = 1) & <A> (!p & len = 1)',
  'star(p) & [G] !p',
];
const samples = await Promise.all(SAMPLES.map((text) => problemFrom(text)));

/** Every number, flag and name in the data, with a copy in which it has another value. */
function* damaged(data) {
  if (typeof data === 'number') yield* [data + 1, data - 1, ...(data === 0 ? [] : [-data])];
  else if (typeof data === 'boolean') yield !data;
  else if (typeof data === 'string') yield `${data}s`;
  else if (Array.isArray(data)) {
    for (const [index, entry] of data.entries()) {
      yield data.toSpliced(index, 1);
      for (const other of damaged(entry)) yield data.with(index, other);
    }
  } else {
    for (const [key, value] of Object.entries(data)) {
      for (const other of damaged(value)) yield { ...data, [key]: other };
    }
  }
}

function accepts(proof, problem) {
  try {
    return !flawOf(readCertificate(certificateText({ check: '', proof })).proof, problem);
  } catch (error) {
    if (error instanceof Flaw) return false;
    throw error;
  }
}

describe('a damaged certificate is rejected', () => {
  test('the samples are accepted, and use every rule', () => {
    const proofs = samples.map((problem) => certificateFor(problem));
    proofs.forEach((proof, index) =>
      expect(accepts(proof, samples[index]), SAMPLES[index]).toBe(true),
    );
    const rules = new Set(proofs.flatMap(({ steps }) => steps.map(({ rule }) => rule)));
    expect([...rules].sort().join(' ')).toBe(
      'class equal every given induction length order resolve same shift some',
    );
  });

  test.each(SAMPLES.map((text, index) => [text, samples[index]]))('%s', (_, problem) => {
    const proof = certificateFor(problem);
    for (const index of proof.steps.keys()) {
      expect(accepts({ ...proof, steps: proof.steps.toSpliced(index, 1) }, problem)).toBe(false);
    }
    // Some changes leave a proof, such as a bound that had room to spare. None of these can.
    for (const statements of damaged(proof.statements)) {
      expect(accepts({ ...proof, statements }, problem), JSON.stringify(statements)).toBe(false);
    }
    for (const [index, step] of proof.steps.entries()) {
      for (const points of damaged(step.points ?? [])) {
        const steps = proof.steps.with(index, { ...step, points });
        expect(accepts({ ...proof, steps }, problem), JSON.stringify(steps[index])).toBe(false);
      }
    }
    for (const [index, fact] of proof.facts.entries()) {
      for (const points of damaged(fact.points ?? [])) {
        const facts = proof.facts.with(index, { ...fact, points });
        expect(accepts({ ...proof, facts }, problem), JSON.stringify(facts[index])).toBe(false);
      }
    }
  });

  test('for another formula', () => {
    const proofs = samples.map((problem) => certificateFor(problem));
    proofs.forEach((proof, own) =>
      samples.forEach((problem, index) => expect(accepts(proof, problem)).toBe(index === own)),
    );
  });

  test.each([
    ['<G> p & [G] (p -> <L> p)', 'finite', 'naturals'],
    ['<G> p & [G] (p -> <Li> p)', 'naturals', 'integers'],
    ['<B> p & [B] (p -> <B> p)', 'integers', 'discrete'],
    ['[B] <B> true & <B> true', 'discrete', 'linear'],
    ['[D] false', 'dense', 'linear'],
    ['[A] false', 'rationals', 'dense'],
    ['[A] false', 'naturals', 'finite'],
    ['<A> p & <A> q & [G] (p -> !q & [Bi] !q & [B] !q)', 'linear', 'trees'],
    ['<Ai> p & <Ai> q & [G] (p -> !q & [Ei] !q & [E] !q)', 'trees', 'partial'],
    ['<A> (len = 2 & p) & [A] (len = 2 -> [B] false)', 'finite', undefined],
  ])('%s, refuted over %s, for the class %s', async (text, order, other) => {
    const problem = await problemFrom(`${text} over ${order}`);
    const proof = certificateFor(problem);
    expect(accepts(proof, problem)).toBe(true);
    expect(
      accepts(proof, other ? { ...problem, order: other } : { ...problem, strict: false }),
    ).toBe(false);
  });

  test('the witness of a claim cannot be one of its own arguments', async () => {
    const problem = await problemFrom('<G> p & [G] (p -> <L> p)');
    const proof = certificateFor(problem);
    const origins = proof.origins.toReversed();
    expect(flawOf({ ...proof, origins }, problem)).toMatch('depends on a later one');
  });
});

describe('nothing is accepted for a formula with a planted model', () => {
  test.each(ORDERS)('over %s', (order) => {
    const options = {
      atoms: ATOMS,
      depth: 3,
      relations: 'A Ai L B Bi E D O I G AO Dp'.split(' '),
      extras: ['C', 'T'],
    };
    let tried = 0;
    for (const planting of fc.sample(plantingsWithin(order, options, 4), seeded(4))) {
      const problem = { ...plantedProblem(planting), order };
      const { formulas, requirements } = problem;
      expect(certificateFor(problem, 3_000)).toBeUndefined();
      // Certificates of its neighbours, and of itself over other classes, are the best forgeries.
      const neighbours = [
        ...requirements.map((one, index) =>
          problemOf(formulas, requirements.with(index, formulas.not(one)), problem),
        ),
        ...ORDERS.filter((other) => !isWithin(order, other)).map((other) => ({
          ...problem,
          order: other,
          initially: false,
        })),
      ];
      for (const proof of neighbours.flatMap(
        (neighbour) => certificateFor(neighbour, 1_500) ?? [],
      )) {
        tried++;
        expect(flawOf(proof, problem)).toBeDefined();
      }
    }
    expect(tried).toBeGreaterThan(0);
  });
});

describe('the reader', () => {
  test.each([
    ['', 'it is not JSON'],
    ['[]', 'it is not a certificate'],
    ['{"format":"itl-certificate","version":2}', 'it has version 2, and this program reads 1'],
    [
      '{"format":"itl-certificate","version":1,"check":"c","kind":"constructor"}',
      'kind is not one of',
    ],
    [
      '{"format":"itl-certificate","version":1,"check":"c","kind":"refutation","statements":[1]}',
      'statements[0] is not an object',
    ],
  ])('says what is wrong with %s', (text, message) => {
    expect(() => readCertificate(text)).toThrow(message);
  });

  test('and the checker meet any data with a verdict, and accept none for a satisfiable formula', async () => {
    const satisfiable = await problemFrom('<G> p & [G] (p -> <L> p) over naturals');
    const texts = samples.map((problem) =>
      certificateText({ check: 'c', proof: certificateFor(problem) }),
    );
    const value = fc.oneof(
      { weight: 6, arbitrary: fc.integer({ min: -9, max: 30 }).map(String) },
      fc.constantFrom(
        '1e400',
        '4503599627370496',
        '255',
        '0.5',
        '-0',
        '[]',
        '[[]]',
        'null',
        '"__proto__"',
      ),
      fc.json({ maxDepth: 2 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...texts), edits, (text, changes) => {
        const pieces = text.split(/(-?\d+|\[[-\d,]*\])/);
        for (const [place, other] of changes) pieces[(2 * place + 1) % (pieces.length - 1)] = other;
        try {
          expect(flawOf(readCertificate(pieces.join('')).proof, satisfiable)).toBeDefined();
        } catch (error) {
          if (!(error instanceof Flaw)) throw error;
        }
      }),
      seeded(1500),
    );
  });
});
