// The numbers that tune the engines over words, by the file that uses them. None can make a verdict
// wrong. A cost or an allowance is in units of work.

// anchor.ts
/** From an anchored start, greater lengths are counted in binary. */
export const UNARY_STEPS = 24;
/** A longer one would take a gate for each step; the search on named points has no such cost. */
export const LONGEST_SHIFT = 20_000;

// automata.ts
export const MAX_STATES = 200_000;

// circuit.ts
export const MAX_NODES = 500_000;

// encoding.ts
/** A rule gets a monitor that is so many times as large as its automaton, for so much work. */
export const MONITORS = { growth: 2, workPerRule: 60_000, workInAll: 200_000 };

// decision.ts
export const WORK_ON_TOTALS = 300_000;
/** At first a mixed sum is followed this many times its largest factor beyond its bound. */
export const FIRST_REACH = 2;

// index.ts
/** The graph lists the sets of letters, so it is at its best on so few. */
export const FEW_LETTERS = 6;

// obligations.ts
export const GATE_COST = 1;

// runs.ts
export const RUN_GATE_COST = 3;

// subsets.ts
/** States in all the sets of one subset construction. */
export const MAX_MEMBERS = 10_000_000;
export const MAX_COMPARISONS = 2_000_000;
export const MEMBERS_PER_UNIT = 4;

// sums.ts
export const TALLY_COST = 1;

// sweeps.ts
/** Intervals of up to this many steps are written out position by position. */
export const SHORT = 4;
/** The largest signal whose letters the automata read themselves. */
export const OPEN_SIZE = 8;
export const RULE_COST = 2;

// translation.ts
/** Cases into which one difference constraint may be expanded. */
export const MAX_CASES = 10_000;
export const NODE_COST = 3;

// weighing.ts
/** A sum of one sign is weighed if it counts at least so far, and is among so many that count furthest. */
export const WEIGHING = { leastCount: 4, candidates: 4 };
/** Letters of the points that may stand for free letters of bounded length. */
export const MOST_LETTERS_BY_LENGTH = 200;
