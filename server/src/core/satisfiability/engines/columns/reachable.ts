// The states that a column can have between two rows, or some more. A row counts only once each of its
// past requests can be served from a state found before, so a chain of requests needs a beginning.

import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import { NEXT } from './system.js';
import type { ColumnSystem } from './system.js';

export function* reachableStates(system: ColumnSystem): Search<Diagram> {
  let [states, rows] = [ZERO, ZERO];
  for (;;) {
    const served = yield* servedRows(system, states);
    if (served === rows) return states;
    rows = served;
    states = yield* closure(system, states, rows);
  }
}

/** The rows each of whose requests some column in these states can serve. */
function* servedRows(system: ColumnSystem, states: Diagram): Search<Diagram> {
  const { diagrams, stateLevels, letterLevels } = system;
  const rowsOf = diagrams.projector([
    ...letterLevels.values(),
    ...stateLevels.flatMap((level) => [level, level + NEXT]),
  ]);
  const steps = yield* system.metered(() => diagrams.and(system.step, states));
  let rows = ONE;
  for (const { level, body } of system.requests) {
    const served = yield* system.metered(() => rowsOf(steps, body));
    rows = yield* system.metered(() =>
      diagrams.and(rows, diagrams.ite(diagrams.variable(level), served, ONE)),
    );
  }
  return rows;
}

/** Adds the states of the columns that are born in these rows, and all that these rows lead to. */
function* closure(system: ColumnSystem, known: Diagram, rows: Diagram): Search<Diagram> {
  const { diagrams, stateLevels, rowLevels, letterLevels, born, problem } = system;
  const after = diagrams.projector([...stateLevels, ...rowLevels, ...letterLevels.values()]);
  const unprimed = diagrams.mapper(
    (value) => ~value,
    (level) => level - NEXT,
  );
  const inSomeRow = diagrams.projector(rowLevels);
  const step = yield* system.metered(() => diagrams.and(system.step, rows));
  let states = yield* system.metered(() =>
    diagrams.or(known, problem.strict ? inSomeRow(born, rows) : unprimed(after(born, step))),
  );
  for (let fresh = states; fresh !== ZERO;) {
    fresh = yield* system.metered(() => diagrams.ite(states, ZERO, unprimed(after(fresh, step))));
    states = yield* system.metered(() => diagrams.or(states, fresh));
  }
  return states;
}
