// The states of single columns on the naturals, and the moves between them. Of two states that a
// row allows, only the one that promises less and remembers more is kept.

import type { Search } from '../../../contract/work.js';
import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import { TooLarge } from '../../../kit/too-large.js';
import { Fates } from './endless-fates.js';
import { NEXT } from './system.js';
import type { ColumnSystem } from './system.js';
import { MOST_MOVES } from './tuning.js';

export interface Column {
  readonly id: number;
  /** One bit for each burden that it carries. */
  readonly burdens: bigint;
  /** Its age and the bits of `G`, in which no value is better than another. */
  readonly identity: bigint;
  /** It asks nothing of the rows, now or later. */
  readonly isCarefree: boolean;
}

export interface Move {
  readonly next: Column;
  /** The rows that allow it. */
  readonly rows: Diagram;
}

export interface Birth extends Move {
  /** The goals that no column has taken on yet. */
  readonly goalsLeft: bigint;
}

/** A bit of a column: its variable before a step, whose successor is the variable after it. */
interface Bit {
  readonly level: number;
  readonly mask: bigint;
  /** The value that makes the rest harder, if either does. */
  readonly burden?: boolean;
}

function valueOf({ mask, burden = true }: Bit, masks: bigint): boolean {
  return ((masks & mask) !== 0n) === burden;
}

export function isLighter(one: Column, other: Column): boolean {
  return one.identity === other.identity && (one.burdens & ~other.burdens) === 0n;
}

export class ColumnMoves {
  /** Debts, which are the requests that were open at the last breakpoint, and goals. */
  private owedMask = 0n;
  private readonly bits: Bit[] = [];
  private readonly debts: { readonly request: Bit; readonly debt: Bit }[] = [];
  /** `taken` is a bit of the column that will meet the goal, and `left` says that none has it. */
  private readonly goals: { readonly taken: Bit; readonly left: Bit }[] = [];
  private step = ONE;
  private unchanged = ONE;
  private possibleRows = ONE;
  private carefree = ZERO;
  private readonly columns = new Map<string, Column>();
  private readonly moves = new Map<Column, Move[]>();
  private readonly birthRules = new Map<bigint, Diagram>();
  private readonly births = new Map<string, Birth[]>();
  private hideStep: (left: Diagram, right: Diagram) => Diagram = () => ONE;
  private hideRow = this.hideStep;
  private hideNext = this.hideStep;

  constructor(private readonly system: ColumnSystem) {}

  get allGoals(): bigint {
    return this.goals.reduce((mask, { left }) => mask | left.mask, 0n);
  }

  *build(): Search<void> {
    const { system } = this;
    const { diagrams } = system;
    for (const level of system.stateLevels) this.addBit(level, system.burdens.get(level));
    this.step = system.step;
    for (const { level, body } of system.eventualities) {
      const request = this.bits.find((bit) => bit.level === level) as Bit;
      this.debts.push({ request, debt: yield* this.addOwed(body) });
    }
    for (const goal of system.goals) {
      const taken = yield* this.addOwed(goal);
      this.goals.push({ taken, left: this.addBit(system.addStateBit(), true) });
    }
    const before = this.bits.map(({ level }) => level);
    const fates = new Fates(
      system,
      this.bits.filter(({ mask }) => (mask & this.allGoals) === 0n).map(({ level }) => level),
    );
    const goals = this.goals.map(({ taken }, index) => ({
      level: taken.level,
      body: system.goals[index],
    }));
    const requests = [...system.eventualities, ...goals];
    this.unchanged = fates.unchanged;
    this.step = yield* fates.hopeful(this.step, requests);
    this.possibleRows = yield* fates.possibleRows(this.step);
    const open = [...requests, ...this.debts.map(({ debt }) => debt)].map(({ level }) => level);
    this.carefree = yield* fates.carefree(this.step, this.possibleRows, open);
    this.hideStep = diagrams.projector([...before, ...system.letterLevels.values()]);
    this.hideRow = diagrams.projector(system.rowLevels);
    this.hideNext = diagrams.projector(before.map((level) => level + NEXT));
  }

  /** What even a carefree column asks of the rows. It is the same for all columns of a model. */
  *rowsAfter(column: Column): Search<Diagram> {
    return yield* this.system.metered(() =>
      this.hideStep(this.possibleRows, this.cubeOf(column, 0)),
    );
  }

  owes(column: Column): boolean {
    return (column.burdens & this.owedMask) !== 0n;
  }

  /** Whether the column has yet to show the formula itself. */
  owesFormula(column: Column): boolean {
    return (column.burdens & this.goals[0].taken.mask) !== 0n;
  }

  leavesFormula(goalsLeft: bigint): boolean {
    return (goalsLeft & this.goals[0].left.mask) !== 0n;
  }

  /** At a breakpoint every open request becomes a debt. */
  indebted({ burdens, identity }: Column): Column {
    const open = this.debts.filter(({ request }) => (burdens & request.mask) !== 0n);
    return this.columnWith(
      open.reduce((all, { debt }) => all | debt.mask, burdens),
      identity,
    );
  }

  *from(column: Column): Search<readonly Move[]> {
    let moves = this.moves.get(column);
    if (moves) return moves;
    const state = this.cubeOf(column, 0);
    moves = yield* this.lightest(yield* this.system.metered(() => this.hideStep(this.step, state)));
    this.moves.set(column, moves);
    return moves;
  }

  /** The lightest columns that can start in one of the rows. */
  *bornIn(rows: Diagram, goalsLeft: bigint): Search<readonly Birth[]> {
    const key = `${rows} ${goalsLeft}`;
    let births = this.births.get(key);
    if (births) return births;
    const { system, allGoals } = this;
    const rule = yield* this.birthRule(goalsLeft);
    const allowed = yield* system.metered(() => system.diagrams.and(rule, rows));
    births = [];
    for (const { next } of yield* this.lightest(
      yield* system.metered(() => this.hideRow(allowed, ONE)),
    )) {
      births.push({
        next: this.columnWith(next.burdens & ~allGoals, next.identity),
        rows: yield* system.metered(() => this.hideNext(allowed, this.cubeOf(next, NEXT))),
        goalsLeft: next.burdens & allGoals,
      });
    }
    this.births.set(key, births);
    return births;
  }

  /** The letters of an interval that makes the move in that row. A birth has no column before it. */
  *lettersOf(before: Column | bigint, { next }: Move, row: Diagram, left = 0n): Search<string[]> {
    const { system } = this;
    const { diagrams } = system;
    const after = this.cubeOf({ ...next, burdens: next.burdens | left }, NEXT);
    const start =
      typeof before === 'bigint' ? yield* this.birthState(before) : this.cubeOf(before, 0);
    const chosen = yield* system.metered(() =>
      diagrams.pick([row, after, start, this.step].reduce((all, one) => diagrams.and(all, one))),
    );
    return [...system.letterLevels].flatMap(([letter, level]) =>
      letter.kind === 'letter' && chosen.has(level) ? [letter.name] : [],
    );
  }

  private addBit(level: number, burden?: boolean): Bit {
    const bit = { level, mask: 1n << BigInt(this.bits.length), burden };
    this.bits.push(bit);
    return bit;
  }

  /** A bit that stays on until the body holds. */
  private *addOwed(body: Diagram): Search<Bit> {
    const { system } = this;
    const { diagrams } = system;
    const bit = this.addBit(system.addStateBit(), true);
    const [now, next] = [0, NEXT].map((shift) => diagrams.variable(bit.level + shift));
    this.step = yield* system.metered(() =>
      diagrams.and(this.step, diagrams.ite(now, diagrams.or(body, next), ONE)),
    );
    this.owedMask |= bit.mask;
    return bit;
  }

  /** Over the row, the state of a newborn column, and the goals left afterwards. */
  private *birthState(goalsLeft: bigint): Search<Diagram> {
    const { system } = this;
    const { diagrams } = system;
    const open = this.goals.filter(({ left }) => (goalsLeft & left.mask) !== 0n);
    const choices = open.map(({ taken, left }) => [taken.level, left.level + NEXT]);
    return yield* system.metered(() =>
      choices.reduce(
        (all, [taken, left]) =>
          diagrams.and(all, diagrams.or(diagrams.variable(taken), diagrams.variable(left))),
        system.born,
      ),
    );
  }

  /** Over the row and the next state. A strict column makes no step in the row of its birth. */
  private *birthRule(goalsLeft: bigint): Search<Diagram> {
    const { system } = this;
    let rule = this.birthRules.get(goalsLeft);
    if (rule !== undefined) return rule;
    const start = yield* this.birthState(goalsLeft);
    const first = system.problem.strict ? this.unchanged : this.step;
    rule = yield* system.metered(() => this.hideStep(start, first));
    this.birthRules.set(goalsLeft, rule);
    return rule;
  }

  /** For each row, the next states to which the relation has no lighter alternative. */
  private *lightest(relation: Diagram): Search<Move[]> {
    const { system } = this;
    const { diagrams } = system;
    const moves: Move[] = [];
    for (let rest = relation; rest !== ZERO;) {
      const next = yield* system.metered(() => this.firstIn(this.hideRow(rest, ONE)));
      const rows = yield* system.metered(() => this.hideNext(rest, this.cubeOf(next, NEXT)));
      const heavier = this.cubeOf(
        next,
        NEXT,
        ({ burden, mask }) => burden === undefined || (next.burdens & mask) !== 0n,
      );
      rest = yield* system.metered(() => diagrams.ite(diagrams.and(rows, heavier), ZERO, rest));
      if (moves.push({ next, rows }) > MOST_MOVES)
        throw new TooLarge('a column has too many choices');
    }
    return moves;
  }

  /** No other state of the set is lighter, as each burden in turn is refused if it can be. */
  private firstIn(states: Diagram): Column {
    const { diagrams } = this.system;
    let [burdens, identity, node] = [0n, 0n, states];
    for (const { level, mask, burden } of this.bits) {
      const [light, heavy] = [diagrams.low(node, level + NEXT), diagrams.high(node, level + NEXT)];
      const [preferred, other] = burden === false ? [heavy, light] : [light, heavy];
      node = preferred === ZERO ? other : preferred;
      if (preferred !== ZERO) continue;
      if (burden === undefined) identity |= mask;
      else burdens |= mask;
    }
    return this.columnWith(burdens, identity);
  }

  private cubeOf(
    column: Column,
    shift: number,
    isFixed: (bit: Bit) => boolean = () => true,
  ): Diagram {
    const values = new Map<number, boolean>();
    for (const bit of this.bits.filter(isFixed)) {
      values.set(bit.level + shift, valueOf(bit, column.burdens | column.identity));
    }
    return this.system.cube([...values.keys()], (level) => values.get(level) === true);
  }

  private columnWith(burdens: bigint, identity: bigint): Column {
    const key = (burdens | identity).toString(32);
    let column = this.columns.get(key);
    if (column) return column;
    const { diagrams } = this.system;
    let node = this.carefree;
    for (const bit of this.bits) {
      const isOn = valueOf(bit, burdens | identity);
      node = isOn ? diagrams.high(node, bit.level) : diagrams.low(node, bit.level);
    }
    column = { id: this.columns.size, burdens, identity, isCarefree: node === ONE };
    this.columns.set(key, column);
    return column;
  }
}
