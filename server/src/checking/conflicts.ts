// The conflicts of a refuted check, by name: the verdict's own at first, and then those of advice,
// which look through named specs.

import { counted, listed } from '../core/kit/wording.js';
import type { LoweredRequirement } from '../language/lowered.js';
import { asksValidity, wantsModel } from './verdict.js';
import type { Checked } from './verdict.js';

export interface Member extends LoweredRequirement {
  /** The root of the task that it lies in. */
  readonly requirement: number;
  /** Absent until there is advice. */
  readonly part?: number;
}

export interface NamedConflict {
  readonly members: readonly Member[];
  readonly minimal: boolean;
}

export const MOST_NAMES = 8;
const MOST_REPAIRS_NAMED = 3;

/** "a, b and c", or the first few and how many more. */
export function namesOf(parts: readonly { readonly name: string }[], conjunction?: string): string {
  const names = parts.slice(0, MOST_NAMES).map(({ name }) => name);
  const more = parts.length - names.length;
  return listed(more > 0 ? [...names, `${more} more`] : names, conjunction);
}

/** Whether the requirements have names of their own, rather than being the check's one formula. */
export function hasParts({ check }: Checked): boolean {
  return check.claim === 'spec' || check.requirements.length > 1;
}

export function membersOf({ check }: Checked, parts: readonly number[]): Member[] {
  const table = check.task?.kind === 'satisfiability' ? check.task.parts : undefined;
  return parts.map((part) => {
    return { ...check.parts[part], part, requirement: table?.parts[part].requirement ?? 0 };
  });
}

/** The verdict's own, in whole requirements. */
export function conflictOf({ check, result }: Checked): Member[] {
  if (asksValidity(check) || result.verdict !== 'unsat') return [];
  const indices = result.conflict?.requirements ?? [];
  return indices.map((requirement) => ({ ...check.requirements[requirement], requirement }));
}

/** A conflict has no members if the check's own formula does without the specs that it names. */
export function conflictsOf(checked: Checked): NamedConflict[] {
  const advised = checked.advice?.conflicts ?? [];
  if (advised.length > 0) {
    return advised.map(({ parts, minimal }) => ({ members: membersOf(checked, parts), minimal }));
  }
  const members = hasParts(checked) ? conflictOf(checked) : [];
  return members.length > 0
    ? [{ members, minimal: checked.result.conflict?.minimal ?? false }]
    : [];
}

/** There is one conflict, and it is the verdict's own. */
export function isPlainConflict(checked: Checked): boolean {
  const [first, ...others] = conflictsOf(checked);
  const own = hasParts(checked) ? conflictOf(checked) : [];
  if (!first || others.length > 0 || first.members.length !== own.length) return false;
  const isOwn = ({ name }: Member, index: number): boolean =>
    name === own[index].name || name.endsWith(`.${own[index].name}`);
  return first.members.every(isOwn);
}

/** Whether the parts conflict among themselves, and not with the rest of a formula. */
function isAmongParts({ check: { claim, task } }: Checked): boolean {
  if (claim === 'spec' || task?.kind !== 'satisfiability' || !task.parts) return true;
  const { table, given } = task.parts;
  return !asksValidity({ claim }) && table.nodes[table.roots[given]].kind === 'true';
}

/** What follows the verdict's colon, such as "a and b cannot hold together." */
export function conflictClause(checked: Checked, { members, minimal }: NamedConflict): string {
  const names = namesOf(members);
  if (members.length === 0) return 'it needs none of the requirements.';
  const doubt = minimal
    ? ''
    : ' The conflict is not known to be minimal: a part of it may conflict already.';
  if (asksValidity(checked.check)) {
    return `it follows from ${names}.${minimal ? '' : ' Fewer of them may do.'}`;
  }
  if (members[0].part !== undefined && !isAmongParts(checked)) {
    return `${names} rule${members.length === 1 ? 's' : ''} it out.${doubt}`;
  }
  if (members.length === 1) return `${names} cannot hold, even alone.`;
  return `${names} cannot hold together.${doubt}`;
}

/** For each conflict but the first, which the headline has. */
export function furtherConflictSentences(checked: Checked): string[] {
  const lead = wantsModel(checked.check) ? 'Conflict' : 'Reason';
  return conflictsOf(checked)
    .map((conflict, index) => `${lead} ${index + 1}: ${conflictClause(checked, conflict)}`)
    .slice(1);
}

/** How many conflicts a check that failed has, and how to be rid of them. */
export function repairSentences(checked: Checked): string[] {
  const { advice, check } = checked;
  if (!advice || !wantsModel(check) || !advice.conflicts.at(0)?.parts.length) return [];
  const { conflicts, allConflicts, repairs } = advice;
  const count = counted(conflicts.length, 'conflict');
  const doubt = conflicts.length > 1 ? `${count} were found; there may be more.` : [];
  const sentences = [allConflicts ? (conflicts.length > 1 ? `There are ${count}.` : []) : doubt];
  const sets = repairs.map((parts) => membersOf(checked, parts));
  if (sets.length === 0) return sentences.flat();
  if (sets[0].length === 1) {
    const inOrder = membersOf(
      checked,
      repairs.flat().sort((one, other) => one - other),
    );
    const one = sets.length > 1 ? 'any one of ' : '';
    return [...sentences.flat(), `It is satisfiable without ${one}${namesOf(inOrder, 'or')}.`];
  }
  const ways = sets.slice(0, MOST_REPAIRS_NAMED).map((set) => `without ${namesOf(set)}`);
  const least = `At least ${sets[0].length} requirements have to change`;
  return [...sentences.flat(), `${least}: it is satisfiable ${ways.join('; or ')}.`];
}
