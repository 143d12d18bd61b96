// Two kinds of column that a search on the naturals need not follow: one that can never meet a
// request, and one that can go on for ever whatever the rows are.

import type { Search } from '../../../contract/work.js';
import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import { NEXT } from './system.js';
import type { ColumnSystem, Eventuality } from './system.js';

type Projector = (left: Diagram, right: Diagram) => Diagram;

export class Fates {
  /** That each bit has the same value after the step as before. */
  readonly unchanged: Diagram;
  private readonly hideNow: Projector;
  private readonly hideRow: Projector;
  private readonly hideChoices: Projector;
  private readonly hideAllButG: Projector;

  /** `levels` are the bits of a column, ascending. */
  constructor(
    private readonly system: ColumnSystem,
    levels: readonly number[],
  ) {
    const { diagrams } = system;
    const choices = [...system.letterLevels.values(), ...levels.map((level) => level + NEXT)];
    this.hideNow = diagrams.projector(levels);
    this.hideRow = diagrams.projector(system.rowLevels);
    this.hideChoices = diagrams.projector(choices);
    this.hideAllButG = diagrams.projector(
      levels.filter((level) => !system.globalLevels.includes(level)),
    );
    this.unchanged = levels.reduceRight<Diagram>((below, level) => {
      const off = diagrams.node(level + NEXT, below, ZERO);
      return diagrams.node(level, off, diagrams.node(level + NEXT, ZERO, below));
    }, ONE);
  }

  /** The steps after which each open request can still be met. */
  *hopeful(given: Diagram, requests: readonly Eventuality[]): Search<Diagram> {
    const { system } = this;
    const { diagrams } = system;
    let step = given;
    for (const { level, body } of requests) {
      let [able, before] = [system.literal(level, false), ZERO];
      while (able !== before) {
        before = able;
        able = yield* system.metered(() => {
          const rows = this.hideChoices(step, diagrams.or(body, this.afterwards(before)));
          return diagrams.or(before, this.hideRow(rows, ONE));
        });
      }
      step = yield* system.metered(() => diagrams.and(step, this.afterwards(able)));
    }
    return step;
  }

  /** Over the row and the bits of `G`: the rows in which any column at all can make a step. */
  *possibleRows(step: Diagram): Search<Diagram> {
    return yield* this.system.metered(() => this.hideAllButG(this.hideChoices(step, ONE), ONE));
  }

  /** The states with none of the bits on, which every possible row lets stay among these. */
  *carefree(step: Diagram, possibleRows: Diagram, bits: readonly number[]): Search<Diagram> {
    const { system } = this;
    const { diagrams } = system;
    const levels = bits.toSorted((one, other) => one - other);
    let [free, before] = [system.cube(levels, () => false), ZERO];
    while (free !== before) {
      before = free;
      free = yield* system.metered(() => {
        const stays = this.hideChoices(step, this.afterwards(before));
        return diagrams.ite(this.hideRow(possibleRows, diagrams.not(stays)), ZERO, before);
      });
    }
    return free;
  }

  private afterwards(states: Diagram): Diagram {
    return this.hideNow(states, this.unchanged);
  }
}
