// A problem as one signal, which is on at position 0 of exactly the words that are models. Up to
// two extra inputs mark the interval: it starts and ends where each of them is first on.

import { isMixed } from '../../../logic/amounts.js';
import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf, NEGATIVE, polaritiesOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { Tally } from '../../../kit/schedule/tally.js';
import type { Load } from '../../../kit/transition/system.js';
import { opposite } from './amounts.js';
import type { Side } from './amounts.js';
import { Scale } from './weighing.js';
import type { Need } from './weighing.js';
import { Anchor } from './anchor.js';
import { Circuit, ON } from './circuit.js';
import type { Signal } from './circuit.js';
import type { Lengths } from './lengths.js';
import { reachesBeyond } from './orientation.js';
import { Sides } from './sides.js';
import { ANY, NONE, Spans } from './spans.js';
import type { Endpoint, SpanId } from './spans.js';
import { Sweeps } from './sweeps.js';
import { Translation } from './translation.js';
import type { Reading } from './translation.js';
import { MONITORS, SHORT } from './tuning.js';

interface Placement {
  readonly root: Signal;
  /** Without it, the interval starts at 0. */
  readonly startMark?: Signal;
  /** Without one of these two, it ends where the word does. */
  readonly endMark?: Signal;
  readonly steps?: number;
}

export interface Encoding extends Placement {
  readonly circuit: Circuit;
  readonly inputs: ReadonlyMap<string, Signal>;
  readonly load?: Load;
}

/**
 * What stands in for sums that are not counted exactly. With `reach`, mixed sums get counters of a
 * limited range. With `sums`, none of those is relied on to hold or to fail, but for the one that is
 * `weighed`, on one interval.
 */
export interface Treatment {
  readonly side: Side;
  readonly reach?: number;
  readonly sums?: ReadonlySet<Formula>;
  readonly weighed?: Need;
  /** Rules get monitors where those are small, so that a state lists few obligations. */
  readonly monitors?: boolean;
}

export function* encode(
  problem: Problem,
  lengths: Lengths,
  placeOf: Reading['placeOf'],
  { side, reach, sums, weighed, monitors }: Treatment,
  payer: Meter,
): Search<Encoding> {
  const meter = new Tally(payer);
  const circuit = new Circuit(problem.order !== 'finite');
  const spans = new Spans(circuit);
  const sweeps = new Sweeps(spans, circuit, meter);
  const scale = weighed && new Scale(sweeps);
  const estimate: Reading['estimate'] = (amount, own) => {
    if (reach) return translation.amounts.spanOf(amount, own, reach);
    const isWeighed = scale && amount === weighed.amount && weighed.value === (own === 'sure');
    if (isWeighed) return weighed.value ? scale.marked : -scale.marked;
    return own === 'sure' ? NONE : ANY;
  };
  const isEstimated = (formula: Formula): boolean => sums?.has(formula) ?? isMixed(formula);
  const reading = { strict: problem.strict, placeOf, side, isEstimated, estimate };
  const translation: Translation = new Translation(sweeps, lengths, reading, meter);
  yield* translation.translateAll(problem.formula);

  const { load, honest = ON } = scale
    ? yield* scale.loadOf(weighed, translation.amounts.termsOf(weighed.amount, side), lengths)
    : {};
  const global = [honest];
  const local = [translation.admitted];
  for (const conjunct of conjunctsOf(problem.formula)) {
    const [sign, atom] = conjunct.kind === 'not' ? [-1, conjunct.body] : [1, conjunct];
    if (atom.kind === 'diamond' && atom.relation === 'G' && !atom.delta) {
      const target = translation.targetOf(atom.body, sign > 0 ? side : opposite(side));
      const monitor = monitors && sign < 0 ? yield* monitorOf(target, sweeps, meter) : undefined;
      global.push(sign * (monitor ?? circuit.eventually(yield* sweeps.sweep('next', target))));
    } else local.push(translation.spanOf(conjunct, side));
  }
  // If any interval will do, the first one does, and needs no marks.
  const isFirst = problem.initially || spans.and(local) === translation.admitted;
  if (isFirst) local.push(spans.lengths(0, problem.strict ? 1 : 0));
  const isCut = (end: Endpoint): boolean => !looksBeyond(end, problem.formula, lengths.subformulas);
  const placement = yield* place(sweeps, spans.and(local), {
    start: isFirst || isCut('start'),
    end: !circuit.endless && isCut('end'),
  });
  const root = circuit.and([placement.root, ...global]);
  return { ...placement, root, circuit, inputs: translation.inputs, load };
}

/** Nothing if the breach of the rule needs no automaton, or its monitor is not worth having. */
function* monitorOf(breach: SpanId, sweeps: Sweeps, tally: Tally): Search<Signal | undefined> {
  if (tally.spent > MONITORS.workInAll || !new Sides(sweeps).needsAutomaton(breach)) return;
  const monitor = (yield* tally.within(MONITORS.workPerRule, sweeps.monitorOf(breach)))?.value;
  return monitor && (yield* sweeps.acceptance(monitor));
}

/** Whether a model may stop being one when the points beyond that endpoint are cut off. */
function looksBeyond(side: Endpoint, root: Formula, subformulas: readonly Formula[]): boolean {
  let polarities: Map<Formula, number> | undefined;
  return subformulas.some((formula) =>
    formula.kind === 'diamond' && formula.relation === 'G'
      ? (polarities ??= polaritiesOf(root)).get(formula) !== NEGATIVE
      : reachesBeyond(side, formula),
  );
}

/** `isCut` says which endpoints of the interval are those of the word, and so need no mark. */
function* place(sweeps: Sweeps, span: SpanId, isCut: Record<Endpoint, boolean>): Search<Placement> {
  const { circuit, spans } = sweeps;
  const atFirst = (mark: Signal | undefined, signal: Signal): Signal =>
    mark ? circuit.reach('next', circuit.and([mark, signal]), -mark) : signal;
  const startMark = isCut.start ? undefined : circuit.input();
  const steps = spans.partsOf(span).max;
  if (steps === spans.minLength(span) && steps <= SHORT) {
    return { root: atFirst(startMark, yield* sweeps.sweep('next', span)), startMark, steps };
  }
  const endMark = isCut.end ? undefined : circuit.input();
  const begun = startMark ? circuit.once(startMark) : ON;
  const unended = endMark ? circuit.eventually(endMark) : ON;
  const isStart = circuit.and([begun, -circuit.shift('previous', begun)]);
  const isOver = -circuit.shift('next', unended);
  const isEnd = endMark ?? isOver;

  const node = spans.node(span);
  const sides = new Sides(sweeps);
  const anchored: Record<Endpoint, SpanId[]> = { start: [], end: [] };
  for (const conjunct of span > 0 && node.kind === 'and' ? node.operands : [span]) {
    anchored[sides.bestFor(conjunct)].push(conjunct);
  }
  const atStart = yield* new Anchor(sweeps, 'end', isEnd, unended).reaches(spans.and(anchored.end));
  const atEnd = yield* new Anchor(sweeps, 'start', isStart, begun).reaches(
    spans.and(anchored.start),
  );
  const root = circuit.and([
    atFirst(startMark, atStart),
    atFirst(isEnd, circuit.and([atEnd, isOver])),
  ]);
  return { root, startMark, endMark };
}
