// The step back from a node, which is exact. The newborn column may take over one token; any pending
// goal, and each past request of the row, goes to a column; then the row's other bits are chosen.

import type { Diagrams } from '../../../kit/bdd/diagrams.js';
import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import type { ColumnNode, Role } from './column-node.js';
import { reachableStates } from './reachable.js';
import { NEXT } from './system.js';
import type { ColumnSystem } from './system.js';

type Projector = (left: Diagram, right: Diagram) => Diagram;

/** A row in the making. Its first role is that of the newborn column. */
interface RowDraft {
  readonly roles: readonly Role[];
  readonly pending: readonly number[];
  /** The values of the row's bits that remain possible. */
  readonly rows: Diagram;
}

export class Predecessors {
  reachable = ZERO;
  private readonly diagrams: Diagrams;
  private readonly before: Projector;
  private readonly rowsOf: Projector;
  private readonly primed: (states: Diagram) => Diagram;
  private readonly fixers = new Map<number, Projector>();
  /** The step from reachable states, and that of a newborn column on its point interval. */
  private step = ZERO;
  private firstStep = ZERO;

  constructor(
    private readonly system: ColumnSystem,
    private readonly report: (node: ColumnNode) => Search<void>,
  ) {
    const { diagrams, stateLevels, letterLevels, rowLevels } = system;
    this.diagrams = diagrams;
    this.before = diagrams.projector([
      ...letterLevels.values(),
      ...stateLevels.map((level) => level + NEXT),
    ]);
    this.rowsOf = diagrams.projector(stateLevels);
    this.primed = diagrams.mapper(
      (value) => ~value,
      (level) => level + NEXT,
    );
    for (const level of rowLevels) this.fixers.set(level, diagrams.projector([level]));
  }

  *prepare(): Search<void> {
    const { diagrams, system } = this;
    const { born, step } = system;
    this.reachable = yield* reachableStates(system);
    this.step = yield* system.metered(() => diagrams.and(step, this.reachable));
    // With strict intervals a newborn column keeps its state until the next row.
    this.firstStep = yield* system.metered(() =>
      system.problem.strict ? this.bornAsNext() : diagrams.and(step, born),
    );
  }

  /** The relation between a row and the state of its newborn column after it. */
  get birth(): Diagram {
    return this.firstStep;
  }

  /** The duty of a column that has no role. */
  idleDuty(node: ColumnNode): Diagram {
    return this.primed(node.states);
  }

  /** Reports nodes that together stand for all rows of columns that lead into the given node. */
  *expand(node: ColumnNode): Search<void> {
    const [idle, ...duties] = yield* this.system.metered(() =>
      [node.states, ...node.tokens].map(this.primed),
    );
    const holders = duties.map((duty, holds): Role => ({ duty, holds }));
    const distinct = holders.filter(({ duty }, index) => duties.indexOf(duty) === index);
    for (const newborn of [...distinct, { duty: idle }]) {
      const roles = [newborn, ...holders.filter((role) => role !== newborn)];
      const rows = yield* this.system.metered(() =>
        roles.reduce((rest, role, index) => this.narrowed(rest, role, index), ONE),
      );
      yield* this.meetGoals(node, { roles, rows, pending: [] }, 0);
    }
  }

  private bornAsNext(): Diagram {
    const states = new Set(this.system.stateLevels);
    const move = (level: number): number => (states.has(level) ? level + NEXT : level);
    return this.diagrams.mapper((value) => ~value, move)(this.system.born);
  }

  /** The rows in which some column can play the role. */
  private narrowed(rows: Diagram, { duty }: Role, index: number): Diagram {
    return this.rowsOf(rows, this.before(index === 0 ? this.firstStep : this.step, duty));
  }

  /** Decides the node's pending goals from the given one on: met in this row, or left for earlier. */
  private *meetGoals(node: ColumnNode, draft: RowDraft, position: number): Search<void> {
    const { system } = this;
    if (draft.rows === ZERO) return;
    const goal = node.pending.at(position);
    if (goal === undefined) {
      // The newborn column's role is now final, and it alone can object to a generous row.
      const rows = yield* this.mostGenerous(draft.rows);
      return yield* this.serveRequests(node, { ...draft, rows }, 0);
    }
    const first = system.problem.strict ? 1 : 0;
    for (const met of yield* this.assignments(node, draft, system.goals[goal], first, goal === 0)) {
      yield* this.meetGoals(node, met, position + 1);
    }
    yield* this.meetGoals(node, { ...draft, pending: [...draft.pending, goal] }, position + 1);
  }

  /** Decides the row's past requests from the given one on. */
  private *serveRequests(node: ColumnNode, draft: RowDraft, from: number): Search<void> {
    const { diagrams, system } = this;
    let { rows } = draft;
    for (let position = from; position < system.requests.length && rows !== ZERO; position++) {
      const { level, body } = system.requests[position];
      const [made, unmade] = yield* system.metered(() =>
        [true, false].map((value) => diagrams.and(rows, system.literal(level, value))),
      );
      rows = unmade;
      if (made === ZERO) continue;
      for (const served of yield* this.assignments(node, { ...draft, rows: made }, body, 1)) {
        yield* this.serveRequests(node, served, position + 1);
      }
    }
    if (rows !== ZERO) yield* this.chooseRows(node, { ...draft, rows });
  }

  /** The ways to have the body on a column of this row: each role from `first` on, or a new token. */
  private *assignments(
    node: ColumnNode,
    draft: RowDraft,
    body: Diagram,
    first: number,
    isAt = false,
  ): Search<RowDraft[]> {
    const { diagrams, system } = this;
    const drafts: RowDraft[] = [];
    const tried = new Set<Diagram>();
    for (let index = first; index <= draft.roles.length; index++) {
      const old = draft.roles.at(index) ?? { duty: this.idleDuty(node) };
      if (index > 0 && tried.has(old.duty)) continue;
      if (index > 0) tried.add(old.duty);
      const duty = yield* system.metered(() => diagrams.and(old.duty, body));
      const role = { ...old, duty, isAt: isAt || old.isAt };
      const rows = yield* system.metered(() => this.narrowed(draft.rows, role, index));
      if (rows === ZERO) continue;
      drafts.push({ ...draft, roles: draft.roles.toSpliced(index, 1, role), rows });
    }
    return drafts;
  }

  private *chooseRows(node: ColumnNode, draft: RowDraft): Search<void> {
    const { diagrams, system } = this;
    const [newborn, ...roles] = draft.roles;
    const start = yield* system.metered(() => [
      draft.rows,
      ...[this.idleDuty(node), ...roles.map(({ duty }) => duty)].map((duty) =>
        this.before(this.step, duty),
      ),
    ]);
    const seen = new Set<string>();
    const open = [{ sets: start, row: [] as number[], decided: 0 }];
    for (let top = open.pop(); top; top = open.pop()) {
      const { sets, row, decided } = top;
      const level = system.rowLevels.at(decided);
      if (level === undefined) {
        const move = { to: node, row, newborn, roles };
        yield* this.report({
          states: sets[1],
          tokens: sets.slice(2),
          pending: draft.pending,
          move,
        });
        continue;
      }
      const fix = this.fixers.get(level) as Projector;
      for (const value of [false, true]) {
        const literal = system.literal(level, value);
        if (diagrams.level(sets[0]) === level && fix(sets[0], literal) === ZERO) continue;
        const fixed = yield* system.metered(() => sets.map((set) => fix(set, literal)));
        const key = `${decided} ${fixed.join()}`;
        if (seen.has(key)) continue;
        seen.add(key);
        open.push({ sets: fixed, row: value ? [...row, level] : row, decided: decided + 1 });
      }
    }
  }

  /** Leaves out each row that would still be possible with a more generous bit. */
  private *mostGenerous(rows: Diagram): Search<Diagram> {
    const { diagrams, system } = this;
    let kept = rows;
    for (const { level, value } of system.generous) {
      const literal = system.literal(level, value);
      const fix = this.fixers.get(level) as Projector;
      kept = yield* system.metered(() =>
        diagrams.and(kept, diagrams.ite(fix(rows, literal), literal, ONE)),
      );
    }
    return kept;
  }
}
