// Lets the strategies race for each goal. The winner is the favourite for the next one, and keeps
// its automata.

import { Overflow } from './automata/automaton.js';
import type { Search } from '../../contract/work.js';
import { applies, Attempt } from './attempt.js';
import type { Setting, Sighting, Strategy } from './attempt.js';
import type { Goal } from './goals.js';
import type { Structure } from './graph.js';

/** The work on automata that the favourite may do before any rival starts. */
const HEAD_START = { usual: 30_000, anchored: 300_000 };
/** After that, a rival's work counts this many times. */
const HANDICAP = 2;

/**
 * Colours merge little if there are many sets of labels, and in a sparse graph few words are paths.
 */
function suitsAnchors({ graph, labelSets }: Structure): boolean {
  const isVaried = labelSets.length > 32 && 4 * labelSets.length > graph.size;
  return isVaried && graph.targets.length < 4 * graph.size;
}

export class Race {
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
    const searches = new Map(entrants.map((attempt) => [attempt, attempt.find(goal, shorterThan)]));
    const costOf = (attempt: Attempt): number =>
      attempt === this.favourite ? attempt.built : this.headStart + HANDICAP * attempt.built;
    for (;;) {
      const [attempt, search] = [...searches].reduce((best, next) =>
        costOf(next[0]) < costOf(best[0]) ? next : best,
      );
      try {
        const step = search.next();
        if (step.done) {
          this.favourite = attempt;
          return step.value;
        }
      } catch (error) {
        searches.delete(attempt);
        if (attempt === this.favourite) this.favourite = new Attempt(attempt.strategy, setting);
        if (!(error instanceof Overflow) || searches.size === 0) throw error;
      }
      yield;
    }
  }
}
