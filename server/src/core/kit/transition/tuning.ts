// The numbers that tune the searches of a transition system. None can change a verdict.

export const IC3 = {
  /** Shrinking a lemma stops after this many facts in a row have proved necessary. */
  patience: 6,
  /** Each query leaves a dead clause behind, so a solver is replaced after this many. */
  queriesPerSolver: 1_000,
  /** Facts in all the lemmas ever learnt. */
  maxEntries: 20_000_000,
  maxVariables: 2_000_000,
};
/** Rounds of fairness that the refutation of an endless system counts. */
export const MAX_ROUNDS = 100_000;
export const MAX_UNROLLED_CLAUSES = 2_000_000;
/** The step is kept in diagrams of about this size. */
export const CLUSTER_NODES = 600;
/** Diagram nodes that are made before unused ones are first freed. */
export const FIRST_COLLECTION = 200_000;
export const EXPLICIT = {
  /** The work of reading one gate. */
  gateCost: 0.03,
  /** Gates read to list the steps of one state, which is done without a pause. */
  maxEffortPerState: 1_000_000,
  /** States that are expanded before the first look for a fair cycle. */
  firstBatch: 32,
  /** A cell is about eight bytes. */
  maxCells: 25_000_000,
  cellsPerEdge: 12,
};
