// Names the points at which a box fails in a candidate. Any names with the right positions are sound;
// good ones, such as "the start of that request plus the deadline", also fit all later candidates.

import { operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { ageOrder } from './candidate.js';
import type { PlacedCandidate, Sample } from './candidate.js';
import { shifted } from './grounding.js';
import type { DurationGrounding, PlacedFormula, OffsetPoint } from './grounding.js';
import { constantsAt } from '../../../logic/constants.js';
import { quantifierOf, reads, tieOf } from './quantifiers.js';
import { MOST_EDGES } from './tuning.js';

/** What the places where a formula holds can depend on. */
export interface Vocabulary {
  /** Letters and `same`. Those outside every further modality come first. */
  readonly atoms: readonly Formula[];
  readonly signals: readonly Formula[];
  readonly sums: readonly Formula[];
  readonly constants: readonly number[];
  readonly isModal: boolean;
}

const vocabularies = new WeakMap<Formula, Vocabulary>();

/** Of the operands of a modality, a chop or a sum. */
export function vocabularyOf(node: Formula): Vocabulary {
  let vocabulary = vocabularies.get(node);
  if (vocabulary) return vocabulary;
  const outer = new Set(operandsOf(node));
  for (const formula of outer) {
    if (formula.kind === 'not') outer.add(formula.body);
    if (formula.kind === 'and') formula.operands.forEach((operand) => outer.add(operand));
  }
  const all = [...new Set([...outer, ...subformulasOf(operandsOf(node))])];
  vocabulary = {
    atoms: all.filter(({ kind }) => kind === 'letter' || kind === 'same'),
    signals: all.filter(({ kind }) => kind === 'signal'),
    sums: all.filter(({ kind }) => kind === 'amount'),
    constants: [...new Set([node, ...all].flatMap(constantsAt))],
    isModal: all.some((formula) => formula.kind === 'amount' || quantifierOf(formula)),
  };
  vocabularies.set(node, vocabulary);
  return vocabulary;
}

interface PointName {
  readonly term: OffsetPoint;
  /** How unlikely it is that the name is the reason for the position. */
  readonly doubt: number;
}

export class Naming {
  private readonly anchors: OffsetPoint[];
  /** A letter on few intervals comes before one on many: its names say more about a failure. */
  private readonly atoms: readonly Formula[];

  /** `owner` is the box or the sum that fails. */
  constructor(
    private readonly grounding: DurationGrounding,
    private readonly candidate: PlacedCandidate,
    private readonly owner: PlacedFormula,
    private readonly vocabulary: Vocabulary,
  ) {
    const magnitudeOf = (atom: Formula): number =>
      Math.floor(Math.log2(candidate.asserted.get(atom)?.size ?? 1) / 3);
    this.atoms = vocabulary.atoms.toSorted((one, other) => magnitudeOf(one) - magnitudeOf(other));
    const { quantifier } = owner;
    const own = (['x', 'y'] as const).filter((end) => !quantifier || reads(quantifier, end));
    const samples = [...vocabulary.atoms, ...vocabulary.signals].flatMap((atom) =>
      candidate.samplesOf(atom),
    );
    this.anchors = [
      ...own.map((end) => owner[end]),
      ...samples.sort(ageOrder).flatMap(({ x, y }) => (x === y ? [x] : [x, y])),
      grounding.goal.x,
      grounding.goal.y,
      grounding.first,
      ...(grounding.problem.order === 'finite' ? [grounding.last] : []),
    ];
  }

  get size(): number {
    return this.anchors.length;
  }

  /** One that puts a letter of the box on the interval, or takes a held one off it. */
  assertionAt(interval: Interval): Sample | undefined {
    const { asserted, denied, heldLetters } = this.candidate;
    const key = interval.join();
    for (const atom of this.atoms) {
      const denial = heldLetters.has(atom) ? denied.get(atom)?.get(key) : undefined;
      const sample = asserted.get(atom)?.get(key) ?? denial;
      if (sample) return sample;
    }
    return undefined;
  }

  /** The samples that put a signal of the box at the point. */
  signalsAt(point: number): Sample[] {
    const { asserted, denied } = this.candidate;
    const key = `${point},${point}`;
    return this.vocabulary.signals
      .flatMap((signal) => [asserted.get(signal)?.get(key), denied.get(signal)?.get(key)])
      .filter((sample) => sample !== undefined);
  }

  /** If a signal of the box changes at the point or just after it: the like of that at named changes. */
  edgesLike(point: number): OffsetPoint[] {
    return this.vocabulary.signals.flatMap((signal) => {
      const edges = this.grounding.edges.get(signal)?.slice(-MOST_EDGES) ?? [];
      const runs = edges.length > 0 ? this.candidate.runsOf(signal) : [];
      const changes = runs.flatMap(([first, last]) => [first, last + 1]);
      const before = [0, 1].filter((steps) => changes.includes(point + steps));
      return edges.flatMap((edge) => before.map((steps) => shifted(edge, -steps)));
    });
  }

  termsFor(interval: Interval): readonly [OffsetPoint, OffsetPoint] {
    const { quantifier } = this.owner;
    const [startTie, endTie] = (['u', 'v'] as const).map(
      (end) => quantifier && tieOf(quantifier, end),
    );
    const length = interval[1] - interval[0];
    const assertion = this.assertionAt(interval);
    if (assertion && endTie?.to !== 'u') return [assertion.x, assertion.y];
    const tied = (tie: typeof startTie): PointName | undefined =>
      tie?.to === 'x' || tie?.to === 'y'
        ? { term: shifted(this.owner[tie.to], tie.steps), doubt: -1 }
        : undefined;
    const start = tied(startTie) ?? this.nameOf(interval[0]);
    if (endTie?.to === 'u') return [start.term, shifted(start.term, length)];
    const end = tied(endTie) ?? this.nameOf(interval[1]);
    // A signal is read at the start, so the end of a shortest interval says nothing.
    const shortDoubt = this.vocabulary.signals.length > 0 ? -0.5 : 0.5;
    const doubtOfLength = length <= 1 ? shortDoubt : this.distanceFromConstants(length) + 0.5;
    if (Math.max(start.doubt, end.doubt) < doubtOfLength) return [start.term, end.term];
    return start.doubt <= end.doubt
      ? [start.term, shifted(start.term, length)]
      : [shifted(end.term, -length), end.term];
  }

  nameOf(position: number): PointName {
    let best: PointName = { term: this.anchors[0], doubt: Infinity };
    for (const anchor of this.anchors) {
      const offset = position - this.candidate.positionOf(anchor);
      const steps = Math.abs(offset);
      const doubt = Math.min(steps, 2.5 + this.distanceFromConstants(steps));
      if (doubt < best.doubt) best = { term: shifted(anchor, offset), doubt };
    }
    return best;
  }

  /** `len >= k` changes its truth between k - 1 and k. */
  private distanceFromConstants(steps: number): number {
    let distance = Infinity;
    for (const constant of this.vocabulary.constants) {
      distance = Math.min(distance, steps >= constant ? steps - constant : constant - 1 - steps);
    }
    return distance;
  }
}
