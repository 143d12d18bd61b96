// Limits and costs. They decide how soon the engine answers or gives up, never what it answers.

/** Nodes that the backward search may make. */
export const MOST_NODES = 200_000;
/** Tests of subsumption between two chances to pause, and for one unit of work. */
export const COMPARISONS_PER_BATCH = 200;
export const COMPARISONS_PER_UNIT = 10;
/** With no more modalities than this, the whole formula is quick enough. */
export const FEW_MODALITIES = 24;
export const WORK_PER_DEPTH = 40_000;
/** Operations on diagrams recurse once for each level. */
export const MOST_LEVELS = 2_500;

/** On the naturals: the choices of one column or row, and the columns in all rows together. */
export const MOST_MOVES = 20_000;
export const MOST_ROW_COLUMNS = 12_000_000;
/** The rows that are expanded before the first look for a cycle. */
export const FIRST_ROWS = 8;
export const MOST_REPLAYED_POINTS = 2_000;
