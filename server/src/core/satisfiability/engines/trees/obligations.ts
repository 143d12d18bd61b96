// A problem over trees as obligations of points. It is satisfiable iff some tree can be given types
// and labels such that every point keeps its promises, all points agree on the global ones, and
// the root obeys the rules for it.

import { maskOf, setOf } from '../../../logic/promise-circuits.js';
import type { Circuit, PointType } from '../../../logic/promise-circuits.js';
import { ALWAYS, Promises } from '../../../logic/promises.js';
import type { PromiseKind } from '../../../logic/promises.js';
import type { Problem } from '../../../contract/problem.js';
import { inertBoxes } from './inert.js';

/**
 * What one ancestor still asks of the intervals from it. The low bits are promises: its boxes, its
 * open eventualities, and perhaps a focus, the one existential promise that this branch is to keep.
 * Each has a shadow among the high bits: an eventuality is due, or a global promise is not made.
 * A thread asks for more than its subsets do.
 */
export type Thread = bigint;

/** If the root makes the promise `guard`, the body holds at it. */
export interface RootRule {
  readonly guard: number;
  readonly body: Circuit;
}

export class Obligations {
  readonly promises: Promises;
  /** The number of promises, and the distance from each to its shadow. */
  readonly count: number;
  /** The bit of a thread above the root, which asks for the root's rules. */
  readonly start: number;
  readonly rootRules: readonly RootRule[];
  /** The promises that the formula holds on a proper interval from a point, and on the point. */
  readonly goal: { readonly proper: number; readonly point: number };
  /** A promise that must be kept on the interval to a child. */
  readonly immediate?: number;
  /** Kept once, on one path or on each: `E<A>` and `A<A>`. */
  readonly eventual: PointType;
  /** Kept on one path: `E<A>` and `E[A]`. */
  readonly existential: PointType;
  private readonly universal: PointType;
  private readonly globals: PointType;
  private readonly inert: PointType;
  private readonly shift: bigint;

  constructor({ formula, strict, initially }: Problem) {
    const promises = (this.promises = new Promises(formula, strict));
    const { circuits, list, goal, wanted } = promises;
    const proper = list.push({ ...promises.blank(), kind: 'some', body: goal.proper }) - 1;
    const atPoint = strict ? circuits.false : goal.point;
    const point = list.push({ ...promises.blank(), atPoint }) - 1;
    this.goal = { proper, point };
    if (initially && strict) this.immediate = proper;

    const here = (bit: number): Circuit => circuits.promise(bit, 'right');
    const hereOrBelow = (body: Circuit): Circuit =>
      circuits.gate('or', [body, here(promises.add('some', 'future', { proper: body }))]);
    const first = here(strict ? proper : point);
    const any = strict ? first : circuits.gate('or', [first, here(proper)]);
    // Only a `<G>` can need anything outside the subtree in which the formula holds.
    const anywhere = (): Circuit => (wanted.length > 0 ? hereOrBelow(any) : any);
    this.rootRules = [
      { guard: ALWAYS, body: initially ? first : anywhere() },
      ...wanted.map(({ guard, bit }) => ({ guard, body: hereOrBelow(here(bit)) })),
    ];

    const ofKind = (...kinds: PromiseKind[]): PointType =>
      setOf([...list.keys()].filter((bit) => kinds.includes(list[bit].kind)));
    this.count = list.length;
    this.start = 2 * this.count;
    this.shift = BigInt(this.count);
    this.eventual = ofKind('some', 'inevitable');
    this.existential = ofKind('some', 'path');
    this.universal = ofKind('every', 'inevitable');
    this.globals = setOf([...list.keys()].filter((bit) => list[bit].global));
    this.inert = inertBoxes(promises);
  }

  /** What a point asks of all its branches. */
  threadOf(type: PointType): Thread {
    const { universal, globals, shift } = this;
    return (type & (universal | globals)) | ((globals & ~type) << shift);
  }

  /** The thread after an interval on which these eventualities were met. */
  after(thread: Thread, met: PointType): Thread {
    return this.without(thread, met) & ~maskOf(this.start);
  }

  without(thread: Thread, promises: PointType): Thread {
    return thread & ~(promises | (promises << this.shift));
  }

  unfocused(thread: Thread): Thread {
    return this.without(thread, this.existential);
  }

  /** Whether only its boxes are left. */
  isFinished(thread: Thread): boolean {
    return (thread & (this.eventual | this.existential)) === 0n;
  }

  /** Once a finished thread has had one label, its inert boxes can never refuse a point. */
  trimmed(thread: Thread): Thread {
    return this.isFinished(thread) ? thread & ~this.inert : thread;
  }

  dueIn(thread: Thread): PointType {
    return (thread >> this.shift) & this.eventual;
  }

  withDue(thread: Thread, eventualities: PointType): Thread {
    return thread | eventualities | (eventualities << this.shift);
  }

  allDue(thread: Thread): Thread {
    return this.withDue(thread, thread & this.eventual);
  }

  noneDue(thread: Thread): Thread {
    return thread & ~(this.eventual << this.shift);
  }
}
