// The numbers of the schedules engine. They decide how soon an answer comes, and never which.

/** The table of distances has a cell of 16 bytes for each pair of points. */
export const MOST_POINTS = 2_600;
/** Each change to a distance is kept, in 20 bytes, until it is undone. */
export const MOST_CHANGES = 12_000_000;
/** Translation recurses on the formula. */
export const DEEPEST_FORMULA = 120;
/** Eliminating nested quantifiers can square the size of a condition each time. */
export const MOST_STEPS = { perConjunct: 5_000, perSubformula: 200 };
export const MOST_CONDITIONS = 3_000_000;

/** Of more letters than these, only those that seem to occur once are tested. */
export const FEW_LETTERS = 30;
/** Work for showing that one letter occurs at most once. */
export const WORK_PER_LETTER = 20_000;
/** Conjuncts with more letters than these are not asked whether one of them occurs once. */
export const MOST_LETTERS_BESIDE = 4;
/** Work for a search that is not complete, after which other engines have the better chances. */
export const WORK_WHEN_INEXACT = 2_000_000;
/** Rounds of simplifying by the constraints that hold outright. */
export const SIMPLIFYING_ROUNDS = 4;
/** A model with more points than these lists only its occurrences. */
export const MOST_POINTS_LISTED = 16;

export const CONFLICTS_BEFORE_RESTART = 100;
export const RESTART_GROWTH = 1.05;
export const ACTIVITY_DECAY = 0.95;
export const FIRST_LEARNT_LIMIT = 2_000;
export const LEARNT_LIMIT_GROWTH = 300;
/** Steps of the inner loops in one unit of work. */
export const STEPS_PER_UNIT = 60;
export const LITERALS_BETWEEN_PAUSES = 200;
/** With more tasks on a resource, two are kept apart only once they have been seen to collide. */
export const MOST_TASKS_PAIRED = 150;
