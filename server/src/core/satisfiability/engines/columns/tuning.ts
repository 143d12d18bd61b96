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
