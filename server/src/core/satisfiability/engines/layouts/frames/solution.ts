// Reads a solution off an encoding, after dropping the letters that nothing needs.

import type { Assignment, Literal } from '../../../../kit/sat/solver.js';
import { thinOut } from '../../../../kit/sat/thin-out.js';
import type { Search } from '../../../../contract/work.js';
import type { Encoding } from './encoding.js';

/** Where the formula and the letters hold, in some notation for kinds. */
export interface Labels<Kind> {
  readonly at: Kind;
  readonly letters: Record<string, Kind[]>;
  readonly same?: Kind[];
}

/** A solution with as little of the optional `structure` as will do, and then as few letters. */
export function tidied(
  { solver, choices }: Encoding,
  structure: readonly Literal[],
): Search<Assignment> {
  return thinOut(
    solver,
    structure,
    choices.map((choice) => choice.literal),
  );
}

/** `describe` returns nothing for a kind that the model does not have. */
export function labelsOf<Kind>(
  { choices, places, goal }: Encoding,
  assignment: Assignment,
  describe: (kind: number) => Kind | undefined,
): Labels<Kind> {
  const letters = new Map<string, Kind[]>();
  const same: Kind[] = [];
  for (const formula of goal.subformulas) {
    if (formula.kind === 'letter') letters.set(formula.name, []);
  }
  const chosen = choices.filter((choice) => assignment(choice.literal));
  for (const { formula, kind } of chosen.sort((first, second) => first.kind - second.kind)) {
    const described = describe(kind);
    if (described) (formula.kind === 'letter' ? letters.get(formula.name) : same)?.push(described);
  }
  const place = places.find(({ literal }) => assignment(literal));
  const at = place && describe(place.kind);
  if (!at) throw new Error('the solution does not say where the formula holds');
  const usesSame = goal.subformulas.includes(goal.problem.formulas.same);
  return { at, letters: Object.fromEntries(letters), ...(usesSame && { same }) };
}
