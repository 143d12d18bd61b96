// Searches every size in turn. Without `len`, a formula that has a finite model has one within a bound
// (Montanari, Pazzaglia and Sala, Lemmas 1 and 3), so passing the bound would prove that there is none.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Solver } from '../../../kit/sat/solver.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import { Stretch } from './stretch.js';
import type { Signature, Span } from './stretch.js';

const MOST_CLAUSES = 2_000_000;
/** Covers what spelling out G, strict intervals and `initially` in A and Ai adds to each symbol. */
const SYMBOLS_PER_OPERATOR = 10;

/** The greatest size of a class times the greatest number of classes, as a power of two. */
function boundExponent({ subformulas }: Signature): number {
  const symbols = subformulas.reduce((sum, part) => sum + 1 + operandsOf(part).length, 0);
  const size = SYMBOLS_PER_OPERATOR * symbols;
  return Math.ceil(Math.log2(4 * (size ** 2 - 1) * (size ** 2 + size - 1))) + 3 * (size - 1);
}

export function* searchUpToBound(signature: Signature, context: Context): Search<Answer> {
  const exponent = boundExponent(signature);
  const caveat = `with same, ruling out all models this way would take 2^${exponent} points`;
  for (let points = signature.shortest + 1; points <= 2 ** exponent; points++) {
    if (points ** 3 / 2 + points ** 2 * 2 * signature.subformulas.length > MOST_CLAUSES) {
      return { verdict: 'unknown', reason: 'larger models are beyond the memory limit' };
    }
    const solver = context.solver();
    const spans = yield* writeModel(new Stretch(signature, solver), points, context);
    const witness = (yield* solver.solve()) && witnessOf(signature, spans, solver);
    solver.dispose();
    if (witness) return { verdict: 'sat', witness };
    context.establish(`no model with up to ${counted(points, 'point')} (${caveat})`);
  }
  return { verdict: 'unsat' };
}

type Spans = readonly (readonly (Span | undefined)[])[];

function* writeModel(stretch: Stretch, count: number, context: Context): Search<Spans> {
  const { signature, solver } = stretch;
  const points = Array.from({ length: count }, () => stretch.addPoint());
  const present = points.map(() => TRUE);
  const spans = yield* stretch.addSpans(points, present, context);
  for (const goal of signature.goals) solver.add(stretch.witnesses(spans.flat(), goal));
  for (const diamond of signature.diamonds) {
    const { relation, body } = diamond;
    for (const [place, point] of (relation === 'G' ? points.slice(0, 1) : points).entries()) {
      const touching = relation === 'A' ? spans[place] : spans.map((column) => column[place]);
      const witnesses = stretch.witnesses(relation === 'G' ? spans.flat() : touching, body);
      solver.add([-point(diamond), ...witnesses]);
    }
    if (context.spend(count ** 2 / 10)) yield;
  }
  return spans;
}

function witnessOf(signature: Signature, spans: Spans, solver: Solver): FiniteWitness {
  const where = (formula: Formula): Interval[] =>
    spans.flatMap((column, x) =>
      column.flatMap((span, y): Interval[] =>
        span && solver.value(span.truth(formula)) ? [[x, y]] : [],
      ),
    );
  const letters = signature.subformulas.flatMap((part) =>
    part.kind === 'letter' ? [[part.name, where(part)] as const] : [],
  );
  const classes = spans.map((_, point) => point);
  for (const [x, y] of where(signature.problem.formulas.same)) classes[y] = classes[x];
  const [at] = where(signature.goals[0]);
  const model = { points: spans.length, letters: Object.fromEntries(letters), classes };
  return { kind: 'finite', ...model, at, smallest: true };
}
