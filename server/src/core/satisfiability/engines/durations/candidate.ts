// The model that an assignment suggests: each named point at its position, and a letter true only
// where an obligation that the assignment relies on asks for it. Signals are held between samples.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Formula } from '../../../logic/formula.js';
import { SameClasses } from './classes.js';
import { shifted } from './grounding.js';
import type {
  DurationGrounding,
  BoxInstance,
  Choice,
  PlacedFormula,
  OffsetPoint,
} from './grounding.js';
import { heldRuns, heldZones } from './held.js';
import type { Holding, Reading } from './held.js';
import type { Loop } from './loop.js';
import { signalReadBy } from './prepare.js';
import { reads } from './quantifiers.js';
import type { ZoneQuantifier } from './quantifiers.js';
import { atomOf } from './truth.js';
import type { ZoneModel } from './truth.js';
import { between, LEAST_END, LEAST_START, zonesOf } from './zones.js';
import type { Zone } from './zones.js';

/** An atom is asserted or denied on an interval. For a signal, both ends are the point. */
export interface Sample {
  readonly x: OffsetPoint;
  readonly y: OffsetPoint;
  readonly value: boolean;
  readonly source: PlacedFormula;
  /** In a loop: so many steps lie between the source and this copy of it. */
  readonly shift: number;
}

/** Of two names for one place the older is used, or it could hide behind new ones for ever. */
export function ageOrder(one: Sample, other: Sample): number {
  const age = ({ x, y }: Sample): number => Math.max(x.point, y.point);
  return Math.abs(one.shift) - Math.abs(other.shift) || age(one) - age(other);
}

export class PlacedCandidate implements ZoneModel {
  /** The obligations that the roots rely on. */
  readonly relied: Set<PlacedFormula>;
  /** The instances of their boxes that are in force. */
  readonly applied = new Set<BoxInstance>();
  /** For each letter, each signal and `same`, one sample for each place that has it. */
  readonly asserted = new Map<Formula, Map<string, Sample>>();
  readonly denied = new Map<Formula, Map<string, Sample>>();
  readonly classes: SameClasses;
  readonly universe: Zone;
  readonly trustedUpTo?: (formula: Formula) => number;
  private readonly positions: readonly number[];
  private copies = 0;

  constructor(
    private readonly grounding: DurationGrounding,
    private readonly roots: readonly PlacedFormula[],
    readonly heldLetters: ReadonlyMap<Formula, Holding>,
    readonly loop?: Loop,
  ) {
    const { problem, solver, shortest } = grounding;
    this.positions = solver.positions();
    this.relied = new Set(roots);
    for (const obligation of this.relied) {
      for (const part of this.supportOf(obligation)) this.relied.add(part);
      if (obligation.kind === 'atom') this.record(...this.sampleOf(obligation));
    }
    const first = problem.order === 'integers' ? -Infinity : 0;
    let last = problem.order === 'finite' ? this.positionOf(grounding.last) : Infinity;
    if (loop) {
      const window = loop.windowFor([...this.relied].map((one) => this.intervalOf(one)));
      [last, this.trustedUpTo] = [window.last, window.trustedUpTo];
      this.repeat(loop, last);
    }
    this.universe = [first, last - shortest, first + shortest, last, shortest, last - first];
    this.classes = new SameClasses(this, this.assertionsOf(problem.formulas.same));
  }

  /** Its obligations and their copies. */
  get size(): number {
    return this.relied.size + this.copies;
  }

  /** Where the formula is read, and before that the shortest interval there, which looks tidier. */
  get placesOfGoal(): Interval[] {
    const [x, y] = this.intervalOf(this.grounding.goal);
    return [[x, x + this.grounding.shortest], [x, y]]; // prettier-ignore
  }

  /** Those that do not come from applying a box: what the formula itself asks for. */
  get outright(): Set<PlacedFormula> {
    const outright = new Set(this.roots);
    for (const obligation of outright) {
      if (obligation.kind !== 'every')
        this.supportOf(obligation).forEach((one) => outright.add(one));
    }
    return outright;
  }

  positionOf({ point, offset }: OffsetPoint): number {
    return this.positions[point] + offset - this.positions[this.grounding.first.point];
  }

  intervalOf({ x, y }: { readonly x: OffsetPoint; readonly y: OffsetPoint }): Interval {
    return [this.positionOf(x), this.positionOf(y)];
  }

  /** An obligation is shared by intervals that differ in an end that it ignores. This is one. */
  placeOf(obligation: PlacedFormula): Interval {
    const { quantifier } = obligation;
    const { shortest } = this.grounding;
    const [x, y] = this.intervalOf(obligation);
    if (!quantifier)
      return atomOf(obligation.formula).kind === 'signal' ? [x, x + shortest] : [x, y];
    if (reads(quantifier, 'x')) return reads(quantifier, 'y') ? [x, y] : [x, x + shortest];
    return reads(quantifier, 'y') ? [y - shortest, y] : [0, shortest];
  }

  /** The letter, signal or `same` that an `atom` obligation speaks of, and what it says. */
  sampleOf(source: PlacedFormula): [Formula, Sample] {
    const atom = atomOf(source.formula);
    const read = signalReadBy(this.grounding.problem, atom);
    const [x, y] = read ? [source[read.end], source[read.end]] : [source.x, source.y];
    return [read?.signal ?? atom, { x, y, value: atom === source.formula, source, shift: 0 }];
  }

  assertionsOf(atom: Formula): Sample[] {
    return [...(this.asserted.get(atom)?.values() ?? [])];
  }

  assertionAt(atom: Formula, interval: Interval): Sample | undefined {
    return this.asserted.get(atom)?.get(interval.join());
  }

  /** Those that shape the atom: its assertions and, if it is held, its denials. */
  samplesOf(atom: Formula): Sample[] {
    const isHeld = atom.kind === 'signal' || this.heldLetters.has(atom);
    const denials = isHeld ? (this.denied.get(atom)?.values() ?? []) : [];
    return [...this.assertionsOf(atom), ...denials];
  }

  /** Conditions, all of which hold iff the sample is in force. */
  groundsOf({ x, source, shift }: Sample): Literal[] {
    const { grounding, loop } = this;
    if (!loop || shift === 0) return [source.literal];
    const earlier = shifted(x, Math.min(0, -shift));
    return [source.literal, grounding.apart(grounding.first, earlier, loop.start)];
  }

  zonesOf(atom: Formula): Zone[] {
    const { problem } = this.grounding;
    if (atom === problem.formulas.same) return zonesOf(this.classes.intervals());
    const read = signalReadBy(problem, atom);
    if (read) {
      const side = read.end === 'x' ? LEAST_START : LEAST_END;
      return this.runsOf(read.signal)
        .map((run) => between(this.universe, side, ...run))
        .filter((zone) => zone !== undefined);
    }
    const holding = this.heldLetters.get(atom);
    if (holding) return heldZones(this.readingsOf(atom), holding, this.universe);
    return zonesOf(this.assertionsOf(atom).map((one) => this.intervalOf(one)));
  }

  /** The first and the last point of each stretch in which a signal is true. */
  runsOf(signal: Formula): Interval[] {
    return heldRuns(this.readingsOf(signal), this.grounding.problem.order === 'integers');
  }

  private readingsOf(atom: Formula): Reading[] {
    return this.samplesOf(atom).map((sample) => {
      const [x, y] = this.intervalOf(sample);
      return { start: x, length: y - x, value: sample.value };
    });
  }

  private record(atom: Formula, sample: Sample): void {
    const table = sample.value ? this.asserted : this.denied;
    const known = table.get(atom) ?? new Map<string, Sample>();
    table.set(atom, known);
    const key = this.intervalOf(sample).join();
    const rival = known.get(key);
    if (!rival || ageOrder(sample, rival) < 0) known.set(key, sample);
  }

  /** What is sampled in one turn of the loop holds in every turn. */
  private repeat(loop: Loop, last: number): void {
    const atoms = new Set([...this.asserted.keys(), ...this.denied.keys()]);
    const originals = [...atoms].flatMap((atom) =>
      this.samplesOf(atom).map((sample) => ({ atom, sample, place: this.intervalOf(sample) })),
    );
    loop.affordCopies(originals.length, last);
    for (const { atom, sample, place } of originals) {
      for (const shift of loop.shiftsOf(place, last)) {
        const [x, y] = [shifted(sample.x, shift), shifted(sample.y, shift)];
        this.record(atom, { ...sample, x, y, shift });
        this.copies++;
      }
    }
  }

  private supportOf(obligation: PlacedFormula): readonly PlacedFormula[] {
    const { kind, parts, instances, quantifier, lemmas } = obligation;
    if (kind === 'any') return this.firstTrue(parts);
    const chosen = (choices: readonly Choice[]): PlacedFormula[] =>
      choices.flatMap((choice) => this.firstTrue(choice.parts));
    if (lemmas) return chosen([...lemmas.values()].filter((lemma) => this.isInForce(lemma)));
    if (kind !== 'every' || !quantifier) return parts;
    const applied = instances.filter((one) => this.isInForce(one) && this.applies(one, quantifier));
    for (const instance of applied) this.applied.add(instance);
    return chosen(applied);
  }

  private isInForce({ guard }: Choice): boolean {
    return this.grounding.solver.holds(guard);
  }

  private firstTrue(options: readonly PlacedFormula[]): PlacedFormula[] {
    const option = options.find((one) => this.grounding.solver.holds(one.literal));
    return option ? [option] : [];
  }

  private applies({ ends }: BoxInstance, { alternatives, parts }: ZoneQuantifier): boolean {
    const inside = parts.every(({ span }) => this.isInterval(ends[span[0]], ends[span[1]]));
    const related = alternatives.some((bounds) =>
      bounds.every(
        ([left, right, most]) => this.positionOf(ends[left]) - this.positionOf(ends[right]) <= most,
      ),
    );
    return inside && related;
  }

  private isInterval(x: OffsetPoint, y: OffsetPoint): boolean {
    const { problem, shortest, last } = this.grounding;
    const [from, to] = this.intervalOf({ x, y });
    if (from + shortest > to || (from < 0 && problem.order !== 'integers')) return false;
    return problem.order !== 'finite' || to <= this.positionOf(last);
  }
}
