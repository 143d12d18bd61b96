// The numbers of advice, in units of counted work unless they say otherwise.

/** What the engines get for a question at first. Each further round multiplies it by `GROWTH`. */
export const PATIENCE = { least: 40_000, perConjunct: 2_500 };
export const GROWTH = 4;
/** An engine that won before goes first, for this many times what it should need. */
export const FAVOUR = { least: 4_000, factor: 2.5 };
/** Conjuncts that a batch may add to those that every question has, if they are fewer. */
export const BATCH_ROOM = 16;
/** What it takes to put a question and to confirm the answer, beside the engines' work. */
export const OPENING_COST = { least: 300, perFormula: 10 };
/** Of the budget, the share after which no question is asked again with more patience. */
export const RETRY_SHARE = 0.25;
/** What the less urgent kinds of advice get, each, by the number of parts. */
export const ALLOWANCE = { least: 500_000, perPart: 1_000 };
/** For clashes between premises whose rules have no letter to fight over. */
export const UNLIKELY_PAIRS_WORK = 400_000;

export const MOST_CONFLICTS = 20;
export const MOST_REPAIRS = 20;
export const MOST_CLASHES = 100;
export const MOST_MODELS_WITHOUT = 24;
/** With more requirements than this, a question that only a refutation answers leaves out the unrelated. */
export const FOCUS_ABOVE = 24;
