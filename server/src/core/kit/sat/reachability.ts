// Property-directed reachability (IC3) for a transition relation that a solver holds. Frame i
// covers every state within i steps of the source; when two frames agree they are an invariant that
// excludes the target. Swapping the two sides of each bit searches backwards.

import type { Meter, Search } from '../../contract/work.js';
import type { Literal, Solver } from './solver.js';

/** One bit of the state, before and after a step, and its value in the source and the target. */
export interface StateBit {
  readonly before: Literal;
  readonly after: Literal;
  readonly source?: boolean;
  readonly target?: boolean;
}

/** A set of states: bit i is true if it has i + 1, and false if it has -(i + 1). */
type Cube = readonly number[];

interface Frame {
  readonly guard: Literal;
  /** Excluded from this frame and from all before it. */
  excluded: Cube[];
}

/** Generalising gives up after this many bits in a row turn out to be needed. */
const PATIENCE = 6;
const MOST_VARIABLES = 2_000_000;

export function reversed({ before, after, source, target }: StateBit): StateBit {
  return { before: after, after: before, source: target, target: source };
}

/** Whether a path leads from source to target, which differ on some bit; nothing if too large. */
export function isReachable(
  solver: Solver,
  bits: readonly StateBit[],
  meter: Meter,
): Search<boolean | undefined> {
  return new Reachability(solver, bits, meter).run();
}

class Reachability {
  private readonly frames: Frame[] = [];
  /** How often each bit has been needed in an excluded cube. */
  private readonly uses: Float64Array;
  /** The guard of the last query's own clause, which stays until its model has been read. */
  private pendingGuard?: Literal;

  constructor(
    private readonly solver: Solver,
    private readonly bits: readonly StateBit[],
    private readonly meter: Meter,
  ) {
    this.uses = new Float64Array(bits.length + 1);
  }

  *run(): Search<boolean | undefined> {
    const { guard } = this.addFrame();
    for (const fact of this.cubeOf((bit) => bit.source)) {
      this.solver.add([-guard, this.literal(fact, 'before')]);
    }
    this.addFrame();
    while (this.solver.variables < MOST_VARIABLES) {
      if (!(yield* this.exclude(this.cubeOf((bit) => bit.target)))) return true;
      this.addFrame();
      if (yield* this.propagate()) return false;
    }
    return undefined;
  }

  /** Excludes the cube from the last frame, unless a path from the source leads to it. */
  private *exclude(target: Cube): Search<boolean> {
    const last = this.frames.length - 1;
    const waiting: Cube[][] = this.frames.map((_, level) => (level === last ? [target] : []));
    for (let level = last; level <= last;) {
      const cube = waiting[level].at(-1);
      if (!cube) {
        level++;
        continue;
      }
      let safeUpTo = this.excludedUpTo(cube, level);
      if (safeUpTo < level) {
        const core = yield* this.unreachedPart(cube, level);
        if (!core) {
          const state = this.cubeOf((bit) => this.solver.value(bit.before));
          this.meter.spend(state.length / 5);
          if (!this.avoidsSource(state)) return false;
          waiting[--level].push(state);
          continue;
        }
        safeUpTo = yield* this.learn(yield* this.generalised(core, level), level);
      }
      waiting[level].pop();
      // Trying the same state further on finds paths that are longer than the frames.
      if (safeUpTo < last) waiting[safeUpTo + 1].push(cube);
    }
    return true;
  }

  /** A part of the cube that no step from the frame before `level` enters, if there is one. */
  private *unreachedPart(cube: Cube, level: number): Search<Cube | undefined> {
    const { solver } = this;
    if (this.pendingGuard) solver.add([-this.pendingGuard]);
    const outside = (this.pendingGuard = solver.variable());
    solver.add([-outside, ...cube.map((fact) => -this.literal(fact, 'before'))]);
    const guards = this.frames.slice(level - 1).map((frame) => frame.guard);
    const ordered = cube.toSorted((one, two) => this.usesOf(two) - this.usesOf(one));
    const entered = ordered.map((fact) => this.literal(fact, 'after'));
    if (yield* solver.solve([...guards, outside, ...entered])) return undefined;
    const core = ordered.filter((_, index) => solver.failed(entered[index]));
    if (this.avoidsSource(core)) return core;
    return [...core, ordered.find((fact) => this.avoidsSource([fact])) as number];
  }

  private *generalised(core: Cube, level: number): Search<Cube> {
    let cube = core;
    let failures = 0;
    for (const fact of core.toReversed()) {
      const smaller = cube.filter((other) => other !== fact);
      if (smaller.length === cube.length || !this.avoidsSource(smaller)) continue;
      const part = yield* this.unreachedPart(smaller, level);
      failures = part ? 0 : failures + 1;
      cube = part ?? cube;
      if (failures >= PATIENCE) break;
    }
    return cube;
  }

  /** Excludes the cube from as many frames as it can, and returns the last of them. */
  private *learn(cube: Cube, from: number): Search<number> {
    let level = from;
    while (level + 1 < this.frames.length && (yield* this.unreachedPart(cube, level + 1))) level++;
    for (const fact of cube) this.uses[Math.abs(fact)]++;
    this.record(cube, level);
    return level;
  }

  private record(cube: Cube, level: number): void {
    for (const frame of this.frames.slice(1, level + 1)) {
      this.meter.spend(frame.excluded.length / 10);
      frame.excluded = frame.excluded.filter((old) => !cube.every((fact) => old.includes(fact)));
    }
    const { guard, excluded } = this.frames[level];
    excluded.push(cube);
    this.solver.add([-guard, ...cube.map((fact) => -this.literal(fact, 'before'))]);
  }

  /** Moves cubes to later frames. Says whether that has left two frames equal. */
  private *propagate(): Search<boolean> {
    for (let level = 1; level < this.frames.length - 1; level++) {
      const frame = this.frames[level];
      for (const cube of [...frame.excluded]) {
        if (!frame.excluded.includes(cube)) continue;
        const part = yield* this.unreachedPart(cube, level + 1);
        if (part) this.record(part, level + 1);
      }
      if (frame.excluded.length === 0) return true;
    }
    return false;
  }

  private excludedUpTo(cube: Cube, from: number): number {
    const facts = new Set(cube);
    for (let level = this.frames.length - 1; level >= from; level--) {
      const { excluded } = this.frames[level];
      this.meter.spend(excluded.length / 10);
      if (excluded.some((old) => old.every((fact) => facts.has(fact)))) return level;
    }
    return from - 1;
  }

  private addFrame(): Frame {
    const frame = { guard: this.solver.variable(), excluded: [] };
    this.frames.push(frame);
    return frame;
  }

  private cubeOf(valueOf: (bit: StateBit) => boolean | undefined): Cube {
    return this.bits.flatMap((bit, index) => {
      const value = valueOf(bit);
      return value === undefined ? [] : [value ? index + 1 : -index - 1];
    });
  }

  private avoidsSource(cube: Cube): boolean {
    return cube.some((fact) => this.bits[Math.abs(fact) - 1].source === fact < 0);
  }

  private literal(fact: number, side: 'before' | 'after'): Literal {
    return Math.sign(fact) * this.bits[Math.abs(fact) - 1][side];
  }

  private usesOf(fact: number): number {
    return this.uses[Math.abs(fact)];
  }
}
