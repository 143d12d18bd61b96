// Builds the model that a chain of nodes describes, row by row from the first.

import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Search } from '../../../contract/work.js';
import type { ColumnNode, Role } from './column-node.js';
import type { Predecessors } from './predecessors.js';
import { NEXT } from './system.js';
import type { ColumnSystem } from './system.js';

interface ColumnStep {
  readonly state: Diagram;
  readonly letters: readonly string[];
}

/** `first` has no token and no pending goal, so a row without columns fits it. */
export function* replay(
  system: ColumnSystem,
  predecessors: Predecessors,
  first: ColumnNode,
): Search<FiniteWitness> {
  const { diagrams } = system;
  const letters = new Map<string, Interval[]>();
  const states: Diagram[] = [];
  let tokenOf = new Map<number, number>();
  let at: Interval = [0, 0];
  for (let move = first.move; move; move = move.to.move) {
    const y = states.length;
    const bits = new Set(move.row);
    const row = system.cube(system.rowLevels, (level) => bits.has(level));
    const idle: Role = { duty: predecessors.idleDuty(move.to) };
    const nextTokenOf = new Map<number, number>();
    for (let x = 0; x <= y; x++) {
      const token = tokenOf.get(x);
      const role = x === y ? move.newborn : token === undefined ? idle : move.roles[token];
      const step = yield* system.metered(() => {
        const [from, relation] =
          x === y ? [row, predecessors.birth] : [diagrams.and(row, states[x]), system.step];
        return pickStep(system, diagrams.and(diagrams.and(from, relation), role.duty));
      });
      states[x] = step.state;
      for (const name of step.letters) {
        if (!letters.has(name)) letters.set(name, []);
        letters.get(name)?.push([x, y]);
      }
      if (role.holds !== undefined) nextTokenOf.set(x, role.holds);
      if (role.isAt) at = [x, y];
    }
    tokenOf = nextTokenOf;
  }
  const model = { points: states.length, letters: Object.fromEntries(letters) };
  return { kind: 'finite', ...model, at, smallest: false };
}

function pickStep(system: ColumnSystem, steps: Diagram): ColumnStep {
  const chosen = system.diagrams.pick(steps);
  return {
    state: system.cube(system.stateLevels, (level) => chosen.has(level + NEXT)),
    letters: [...system.letterLevels].flatMap(([atom, level]) =>
      atom.kind === 'letter' && chosen.has(level) ? [atom.name] : [],
    ),
  };
}
