// The search for a shortest path that breaks a rule, in one Kripke structure. If the structure is
// only a part of the system, it asks only what stays true when states and steps are added.

import type { Formula } from '../../logic/formula.js';
import { isMixed } from '../../logic/amounts.js';
import { plainOnPaths } from '../../logic/on-paths.js';
import { polaritiesOf, POSITIVE, subformulasOf } from '../../logic/traverse.js';
import type { SystemProblem } from '../../contract/problem.js';
import { counted } from '../../kit/wording.js';
import type { Search } from '../../contract/work.js';
import type { Sighting } from './attempt.js';
import { ANY_LENGTH, Basis } from './basis.js';
import type { LengthRange } from './basis.js';
import { goalOf, goalsOf } from './goals.js';
import type { Goal } from './goals.js';
import type { Tally } from '../../kit/schedule/tally.js';
import { isUndecidable, Translator } from './translate.js';
import { TooLarge } from '../../kit/too-large.js';
import { FIRST_HORIZON, MAX_HORIZON, MIN_ALLOWANCE, USUAL_HORIZON } from './tuning.js';

export interface Finder {
  /** A shortest path from an initial state that meets the goal, if one has fewer states. */
  find(goal: Goal, shorterThan: number): Search<Sighting | undefined>;
}

/** A system, or a part of one, however its states are kept. */
export interface Terrain {
  finder(basis: Basis, paths: SystemProblem['paths'], tally: Tally): Finder;
  /** The same with every state initial, if some may be unreachable. */
  fromAnywhere?(): Terrain;
  /**
   * All initial paths of up to this many states are in the structure; `Infinity` if it is whole.
   */
  readonly depth: number;
  readonly tally: Tally;
}

export interface Finding {
  readonly sighting?: Sighting;
  /** Why a path, or a shorter one than the sighting, may exist all the same. */
  readonly doubt?: string;
}

const UNEXPLORED = 'the system is not explored in full';

/** Long enough for every case in which the constants of the formula bound the lengths. */
function lastHorizonOf(formula: Formula): number {
  if (!subformulasOf(formula).some(isUndecidable)) return Infinity;
  let sum = 0;
  for (const part of subformulasOf(formula)) {
    if (part.kind === 'length') sum += part.steps;
    if (part.kind === 'diamond') sum += Math.abs(part.delta?.min ?? part.delta?.max ?? 0);
  }
  return Math.min(Math.max(USUAL_HORIZON, sum), MAX_HORIZON);
}

/** Why no search is sure to decide the formula, if that is so. */
export function undecidabilityOf(formula: Formula): string | undefined {
  const relation = subformulasOf(formula).find(isUndecidable)?.relation;
  const unless = 'unless a conjunct such as len <= 10 bounds the length';
  if (relation) return `a difference constraint on ${relation} is undecidable ${unless}`;
  const hasMixed = subformulasOf(formula).some(isMixed);
  return hasMixed ? 'sums with both signs are undecidable in general' : undefined;
}

const looksOutside = (part: Formula): boolean =>
  part.kind === 'chop' ? part.operator !== 'C' : ['diamond', 'inevitable'].includes(part.kind);

export class Hunt {
  private readonly basis = new Basis();
  private readonly translators = new Map<number, Translator>();
  private finder: Finder;
  /** The fewest states that a path has. */
  private readonly least: number;
  /** Whether some way to break a rule could not be looked for in a mere part of the system. */
  needsWhole = false;

  constructor(
    private readonly problem: SystemProblem,
    private readonly terrain: Terrain,
  ) {
    this.finder = this.newFinder();
    this.least = problem.strict ? 2 : 1;
  }

  /** A path from an initial state that breaks one of the rules, and which rule that is. */
  *violation(rules: readonly Formula[]): Search<Finding & { readonly rule?: Formula }> {
    const { tally } = this.terrain;
    let best: Finding & { readonly rule?: Formula } = {};
    let limit = Infinity;
    for (const rule of rules) {
      const shorterThan = best.sighting?.states.length ?? Infinity;
      if (this.isFinal(best.sighting)) return { ...best, doubt: undefined };
      const search = this.path(this.problem.formulas.not(rule), shorterThan);
      const found = (yield* tally.within(limit - tally.spent, search))?.value;
      if (!found) {
        this.finder = this.newFinder();
        return { ...best, doubt: 'the search for a shorter one took too long' };
      }
      const doubt = best.doubt ?? found.doubt;
      best = found.sighting ? { sighting: found.sighting, rule, doubt } : { ...best, doubt };
      if (best.sighting) limit = Math.min(limit, 2 * tally.spent + MIN_ALLOWANCE);
    }
    return this.isFinal(best.sighting) ? { ...best, doubt: undefined } : best;
  }

  /** A path from an initial state on which a formula holds. */
  path(formula: Formula, shorterThan = Infinity): Search<Finding> {
    const min = this.least - 1;
    const lengths = { min, max: this.problem.initially ? min : Infinity };
    return this.closeIn(formula, lengths, shorterThan, (exact) =>
      this.basis.within(lengths, exact),
    );
  }

  /**
   * A path from an initial state that takes at least `skipped` steps and then a stretch of `body`.
   */
  pathEndingIn(body: Formula, skipped: number): Search<Finding> {
    const { basis } = this;
    const admitted = { ...ANY_LENGTH, min: this.least - 1 };
    return this.closeIn(body, admitted, Infinity, (exact) =>
      basis.chop('C', basis.atLeast(skipped), basis.within(admitted, exact)),
    );
  }

  /** Whether to stop looking for a shorter path: none can be, or it need not be a shortest one. */
  private isFinal(sighting: Sighting | undefined): boolean {
    if (!sighting) return false;
    return !!sighting.lasso || !!sighting.mayBeLong || sighting.states.length <= this.least;
  }

  /**
   * An undecidable constraint is exact only on lengths up to a horizon, which gives a stronger and a
   * weaker formula. This widens the horizon until the two have the same shortest path.
   */
  private *closeIn(
    formula: Formula,
    lengths: LengthRange,
    shorterThan: number,
    frame: (translated: Formula) => Formula,
  ): Search<Finding> {
    const plain = plainOnPaths(this.problem, formula);
    let sighting: Sighting | undefined;
    try {
      for (let horizon = FIRST_HORIZON; ; horizon *= 2) {
        const { sure, possible } = this.translator(horizon).translate(plain, lengths);
        const found = yield* this.shortest(frame(sure), sighting?.states.length ?? shorterThan);
        sighting = found.sighting ?? sighting;
        if (sure === possible || this.isFinal(sighting)) return { sighting, doubt: found.doubt };
        const rival = yield* this.shortest(frame(possible), sighting?.states.length ?? shorterThan);
        if (!rival.sighting && (rival.doubt ?? UNEXPLORED) === UNEXPLORED) {
          return { sighting, doubt: rival.doubt };
        }
        if (!rival.sighting || horizon >= lastHorizonOf(formula)) {
          const open = `the answer turns on intervals of over ${counted(horizon, 'step')}`;
          const here = rival.sighting ? open : rival.doubt;
          const why = undecidabilityOf(formula);
          return { sighting, doubt: why ? `${why}, and here ${here}` : here };
        }
      }
    } catch (error) {
      return { sighting, doubt: doubtOf(error) };
    }
  }

  private *shortest(formula: Formula, shorterThan: number): Search<Finding> {
    const { depth } = this.terrain;
    const goals = goalsOf(this.basis, goalOf(formula), this.problem.paths === 'traces');
    let sighting: Sighting | undefined;
    let doubt: string | undefined;
    for (const goal of goals) {
      if (this.isFinal(sighting)) return { sighting };
      try {
        if (depth === Infinity || this.survivesGrowth(goal)) {
          const bound = sighting?.states.length ?? shorterThan;
          sighting = (yield* this.finder.find(goal, bound)) ?? sighting;
        } else this.needsWhole = true;
      } catch (error) {
        doubt ??= doubtOf(error);
      }
    }
    if (depth === Infinity) return { sighting, doubt };
    const allShorterSeen = (sighting?.states.length ?? shorterThan) - 1 <= depth;
    const isLocal = !subformulasOf(formula).some(looksOutside);
    return { sighting, doubt: allShorterSeen && isLocal ? doubt : UNEXPLORED };
  }

  /** Whether a path that meets the goal in a part of the system meets it in the whole. */
  private survivesGrowth({ formula }: Goal): boolean {
    const { paths } = this.problem;
    if (paths === 'traces') return true;
    return [...polaritiesOf(formula)].every(([part, polarity]) => {
      if (!looksOutside(part)) return true;
      // A branching past would survive too, but to confirm it takes all the states.
      if (part.kind === 'chop' && part.operator === 'D') return paths === 'tree';
      return part.kind !== 'inevitable' && polarity === POSITIVE;
    });
  }

  private translator(horizon: number): Translator {
    let translator = this.translators.get(horizon);
    if (!translator) {
      translator = new Translator(this.basis, this.problem, horizon);
      this.translators.set(horizon, translator);
    }
    return translator;
  }

  private newFinder(): Finder {
    return this.terrain.finder(this.basis, this.problem.paths, this.terrain.tally);
  }
}

function doubtOf(error: unknown): string {
  if (error instanceof TooLarge) return error.message;
  throw error;
}
