// The refuter's numbers. They decide how strong and how quick it is, and never whether it is sound.

// Memory.
export const MAX_CLAUSES = 2_000_000;
export const MAX_VARIABLES = 400_000;
/** Transitivity is stated at once among this many neighbouring names, and otherwise on demand. */
export const MAX_EAGER_NEIGHBOURS = 24;

// The rate at which work is counted.
export const FORMULA_COST = 3;
export const CLAIMS_PER_UNIT = 3;
export const STEPS_PER_UNIT = 25;
export const DRAWING_COST = 20;

// A round.
/** Universals are tried on a window of the oldest points, which widens with each turn. */
export const FIRST_WINDOW = 8;
export const WINDOW_GROWTH = 0.25;
/** Instances that close the branch are sought among this many times more points. */
export const CLOSING_REACH = 3;
/** The rounds for which closing instances may hold back all others. */
export const CLOSING_ROUNDS = 8;
/** The rounds for which instances may hold back the agenda's next turn. */
export const ROUNDS_PER_TURN = 3;
export const INSTANCES_PER_CLAIM = 16;
export const CLOSURES_PER_CLAIM = 3;
export const FEWEST_FAILURES = 2;
/** The steps after which the search for closing instances leaves one universal alone. */
export const CLOSING_PATIENCE = 100_000;
/** The steps after which the candidate model answers one question with "not evidently". */
export const EVALUATION_PATIENCE = 40_000;

// The agenda.
export const TURNS_PER_OLDEST_ITEM = 8;
export const POINTS_PER_SERVED_ITEM = 6;
/** Shared subformulas can have exponentially many occurrences. */
export const GOALS_PER_PREDICATE = 4;
export const GOALS_PER_ROUND = 256;
/** The points that requirements name directly are few, and count as old at any depth. */
export const LAST_GOAL_GENERATION = 1;
/** Within a generation, a name that the order class gave is preferred: more is known of it. */
export const AUXILIARY_SENIORITY = 0.5;
/** What an item costs, beside what the strategy says. The cheapest are served first. */
export const PRICE = {
  /** For an existential that present points already satisfy. */
  met: 12,
  /** For a point of the order class that the branch has, but by way of a younger name. */
  borrowed: 0,
  /** For an existential that present points all contradict. */
  hopeless: -10,
  /** For an item that is offered only to keep the search fair. */
  lastResort: 48,
  /** For a principle about one claim's witnesses, as against all intervals with such a claim. */
  localPrinciple: 3,
};
export const GAP_PRICE = { end: -10, defect: 2, none: PRICE.lastResort };

/** No one set of prices suits all formulas, so the attempts on subsets take turns with several. */
export interface Pricing {
  /** For each generation of an item's names. */
  readonly generation: number;
  /** For each item of its kind that has been served, or is cheaper. */
  readonly rival: number;
  /** For a next or previous point. Known steps make the order of many points hard to solve. */
  readonly step: number;
}

export const STEADY: Pricing = { generation: 2, rival: 1, step: 5 };

export const VENTURES: readonly Pricing[] = [
  { generation: 2, rival: 1, step: -2 },
  { generation: 0.5, rival: 3, step: 1 },
];

// Subsets.
/** The tableau's own work, without the solver's, that is done before any subset is tried. */
export const WHOLE_HEAD_START = 8_000;
export const FIRST_PATIENCE = 6_000;
export const PATIENCE_GROWTH = 1.03;
/** Among more conjuncts than this, a subset hardly ever has a whole conflict by chance. */
export const MOST_CONJUNCTS = 24;
/** The chance that a conjunct is kept, for one draw after another. */
export const KEEPING_CHANCES = [0.65, 0.35, 0.5];

// least-interval.ts
export const LEAST_INTERVAL = {
  /** The subformulas of the largest formula on which induction is tried. */
  mostParts: 120,
  /** Each pair of stars has a lemma, among this many. */
  mostStars: 6,
  /** The nodes of a regular expression, and the pairs of states in a comparison of two. */
  largestExpression: 200,
  mostPairs: 20_000,
};
