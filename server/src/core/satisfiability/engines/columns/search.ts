// Decides A Ai B Bi with `len` on finite orders, by a backward search from the last row that keeps an
// antichain of nodes. It is Theorem 1 of Montanari, Puppis and Sala, "Maximal decidable fragments of
// Halpern and Shoham's modal logic of intervals", on sets of states in the place of single atoms.

import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Answer } from '../../../contract/engine.js';
import { mirrorWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { columnFormula, sideOf } from './fragment.js';
import { subsumes } from './column-node.js';
import type { ColumnNode } from './column-node.js';
import { Predecessors } from './predecessors.js';
import { replay } from './replay.js';
import { ColumnSystem } from './system.js';
import { TooLarge } from '../../../kit/too-large.js';
import { COMPARISONS_PER_BATCH, COMPARISONS_PER_UNIT, MOST_NODES } from './tuning.js';

/** For a problem that has a `sideOf`. With `same`, only `unsat` says anything about the problem. */
export function* searchColumns(problem: Problem, meter: Meter): Search<Answer> {
  try {
    const system = new ColumnSystem(problem, meter);
    yield* system.build(columnFormula(problem));
    const answer = yield* new BackwardSearch(system, meter).run();
    if (answer.verdict !== 'sat' || answer.witness.kind !== 'finite') return answer;
    return sideOf(problem) === 'E' ? { ...answer, witness: mirrorWitness(answer.witness) } : answer;
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return { verdict: 'unknown', reason: 'the sets of column states are beyond the memory limit' };
  }
}

/** Ends the expansion of a node as soon as a predecessor starts a model. */
class Found extends Error {
  constructor(readonly first: ColumnNode) {
    super('a model starts here');
  }
}

class BackwardSearch {
  private readonly predecessors: Predecessors;
  private readonly overlap: (left: Diagram, right: Diagram) => Diagram;
  /** The nodes that no other subsumes. */
  private kept = new Set<ColumnNode>();
  /** The nodes to expand, by the number of their tokens and pending goals. */
  private readonly waiting: (Set<ColumnNode> | undefined)[] = [];
  private made = 0;

  constructor(
    private readonly system: ColumnSystem,
    private readonly meter: Meter,
  ) {
    this.predecessors = new Predecessors(system, (node) => this.add(node));
    this.overlap = system.diagrams.projector(system.stateLevels);
  }

  *run(): Search<Answer> {
    const { system, predecessors } = this;
    yield* predecessors.prepare();
    const states = yield* system.metered(() =>
      system.diagrams.and(system.settled, predecessors.reachable),
    );
    try {
      yield* this.add({ states, tokens: [], pending: [...system.goals.keys()] });
      for (let node = this.take(); node; node = this.take()) yield* predecessors.expand(node);
      return { verdict: 'unsat' };
    } catch (error) {
      if (!(error instanceof Found)) throw error;
      return { verdict: 'sat', witness: yield* replay(system, predecessors, error.first) };
    }
  }

  private take(): ColumnNode | undefined {
    const nodes = this.waiting.find((some) => some !== undefined && some.size > 0);
    const [node] = nodes ?? [];
    nodes?.delete(node);
    return node;
  }

  private *add(node: ColumnNode): Search<void> {
    if (burdenOf(node) === 0) throw new Found(node);
    if (node.states === ZERO) return;
    const others = [...this.kept].reverse();
    if ((yield* this.select(others, (other) => this.subsumes(other, node), 1)).length > 0) return;
    for (const other of yield* this.select(others, (one) => this.subsumes(node, one), Infinity)) {
      this.kept.delete(other);
      this.waiting[burdenOf(other)]?.delete(other);
    }
    if (++this.made > MOST_NODES) throw new TooLarge('the nodes');
    this.kept.add(node);
    (this.waiting[burdenOf(node)] ??= new Set()).add(node);
  }

  /** The nodes that pass the test; it stops early once there are enough. */
  private *select(
    nodes: ColumnNode[],
    test: (node: ColumnNode) => boolean,
    enough: number,
  ): Search<ColumnNode[]> {
    const selected: ColumnNode[] = [];
    for (let from = 0; from < nodes.length && selected.length < enough;) {
      const batch = nodes.slice(from, (from += Math.min(4 + from, COMPARISONS_PER_BATCH)));
      this.meter.spend(batch.length / COMPARISONS_PER_UNIT);
      selected.push(...(yield* this.system.metered(() => batch.filter(test))));
    }
    return selected;
  }

  private subsumes(wide: ColumnNode, narrow: ColumnNode): boolean {
    const { diagrams } = this.system;
    const isSubset = (inner: Diagram, outer: Diagram): boolean =>
      inner === outer || outer === ONE || this.overlap(inner, diagrams.not(outer)) === ZERO;
    return subsumes(wide, narrow, isSubset);
  }
}

function burdenOf({ tokens, pending }: ColumnNode): number {
  return tokens.length + pending.length;
}
