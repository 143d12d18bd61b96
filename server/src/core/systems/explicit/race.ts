// Lets the strategies race for each goal. The winner is the favourite for the next one, and keeps
// its automata.

import type { Search } from '../../contract/work.js';
import { applies, Attempt } from './attempt.js';
import type { Setting, Sighting, Strategy } from './attempt.js';
import { upTo } from './automata/tables.js';
import type { Goal } from './goals.js';
import type { Finder, Terrain } from './hunt.js';
import type { Tally } from '../../kit/schedule/tally.js';
import type { Structure } from './graph.js';
import { TooLarge } from '../../kit/too-large.js';
import { race } from '../../kit/schedule/turns.js';
import { HANDICAP, HEAD_START } from './tuning.js';

/**
 * Whether `anchored` should start as the favourite. With many sets of labels, tables over colours
 * are nearly as wide as the system; and in a sparse graph most of their words are no paths at all.
 */
function suitsAnchors({ graph, labelSets }: Structure): boolean {
  const isVaried = labelSets.length > 32 && 4 * labelSets.length > graph.size;
  return isVaried && graph.targets.length < 4 * graph.size;
}

type AttemptEnd = Sighting | undefined | TooLarge;

export function terrainOf(
  structure: Structure,
  depth: number,
  tally: Tally,
  strategies: readonly Strategy[],
): Terrain {
  const { graph } = structure;
  return {
    depth,
    tally,
    finder: (basis, paths, meter) => new Race({ structure, basis, paths, meter }, strategies),
    fromAnywhere: () => {
      const everywhere = { ...structure, graph: { ...graph, initial: upTo(graph.size) } };
      return terrainOf(everywhere, depth, tally, strategies);
    },
  };
}

class Race implements Finder {
  private favourite: Attempt;
  private readonly headStart: number;

  constructor(
    private readonly setting: Setting,
    private readonly strategies: readonly Strategy[],
  ) {
    const isAnchored = strategies.includes('anchored') && suitsAnchors(setting.structure);
    this.favourite = new Attempt(isAnchored ? 'anchored' : strategies[0], setting);
    this.headStart = isAnchored ? HEAD_START.anchored : HEAD_START.usual;
  }

  /**
   * Always advances the attempt that has built least. Searching a large system does not count, so
   * rivals start only when it is the formula that is hard.
   */
  *find(goal: Goal, shorterThan: number): Search<Sighting | undefined> {
    const { setting } = this;
    const able = this.strategies.filter((strategy) => applies(strategy, setting, goal));
    const entrants = (able.length > 0 ? able : ['forwards' as const]).map((strategy) =>
      strategy === this.favourite.strategy ? this.favourite : new Attempt(strategy, setting),
    );
    if (!entrants.includes(this.favourite)) this.favourite = entrants[0];
    const outcome = yield* race<AttemptEnd>(
      entrants.map((attempt) => ({
        search: this.outcomeOf(attempt, goal, shorterThan),
        debt: () =>
          attempt === this.favourite ? attempt.built : this.headStart + HANDICAP * attempt.built,
        settles: (value) => !(value instanceof TooLarge),
      })),
    );
    if (outcome instanceof TooLarge) throw outcome;
    return outcome;
  }

  private *outcomeOf(attempt: Attempt, goal: Goal, shorterThan: number): Search<AttemptEnd> {
    try {
      const sighting = yield* attempt.find(goal, shorterThan);
      this.favourite = attempt;
      return sighting;
    } catch (error) {
      if (attempt === this.favourite) this.favourite = new Attempt(attempt.strategy, this.setting);
      if (error instanceof TooLarge) return error;
      throw error;
    }
  }
}
