// Advice on a check that passes, in words: what its tick does not say.

import type { Diagnostic, Range } from 'vscode-languageserver';
import type { Clash, DeadRule, Reason, Vacuity, VacuityKind } from '../core/contract/advice.js';
import { counted } from '../core/kit/wording.js';
import type { LoweredRequirement } from '../language/lowered.js';
import { membersOf, namesOf } from './conflicts.js';
import type { Member } from './conflicts.js';
import { diagnostic, link, MOST_LINKS } from './diagnostics.js';
import type { SEVERITY } from './diagnostics.js';
import { outcomeOf, VERDICT_WORDS, verdictOf } from './verdict.js';
import type { Checked } from './verdict.js';

export interface Note {
  readonly severity: keyof typeof SEVERITY;
  readonly code: string;
  /** In the file of the check. */
  readonly range: Range;
  readonly message: string;
  readonly about: readonly LoweredRequirement[];
  readonly causes: readonly LoweredRequirement[];
  /** What the core found, if it is a refutation in parts. */
  readonly reason?: Reason;
  /** An earlier note has its root cause. */
  readonly isConsequence?: boolean;
}

/** The `data` of a note's diagnostic. */
export interface NoteData {
  /** The parts that it is about, and then those that cause it. */
  readonly requirements: readonly string[];
}

const UNNECESSARY = 1;

const VACUITIES: Readonly<Record<VacuityKind, string>> = {
  assumption: 'what it assumes cannot hold',
  conclusion: 'its conclusion holds anyway',
  trigger: 'its premise never occurs',
};

/** Two rules of one part with one premise are one rule to a reader. */
function distinct<T>({ check }: Checked, items: readonly T[], ruleOf: (item: T) => number): T[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const rule = check.rules[ruleOf(item)];
    return seen.size < seen.add(`${rule.part} ${rule.premise()}`).size;
  });
}

function findingsIn(checked: Checked): {
  dead: readonly DeadRule[];
  clashes: readonly Clash[];
  unexamined: readonly number[];
  vacuity?: Vacuity;
} {
  const { check, advice } = checked;
  // Checks that mean the same share their advice, though they claim different things.
  const ofSpec = check.claim === 'spec' ? advice : undefined;
  return {
    dead: distinct(checked, ofSpec?.deadRules ?? [], ({ rule }) => rule),
    clashes: ofSpec?.clashes ?? [],
    unexamined: distinct(checked, ofSpec?.unexamined ?? [], (rule) => rule),
    vacuity: outcomeOf(checked) === 'pass' ? advice?.vacuity : undefined,
  };
}

function notExamined(count: number): string {
  return `${counted(count, 'rule')} ${count === 1 ? 'was' : 'were'} not examined`;
}

/** Such as "3 rules can never fire". */
export function caveatOf(checked: Checked): string | undefined {
  const { dead, clashes, unexamined, vacuity } = findingsIn(checked);
  const clashing = new Set(clashes.flatMap(({ rules }) => rules));
  const caveats = [
    dead.length > 0 && `${counted(dead.length, 'rule')} can never fire`,
    clashing.size > 0 && `${counted(clashing.size, 'rule')} clash`,
    unexamined.length > 0 && notExamined(unexamined.length),
    vacuity && VACUITIES[vacuity.kind],
    checked.result.remarks?.some(({ code }) => code === 'single-state') &&
      'a single state breaks it',
  ];
  return caveats.filter(Boolean).join(' and ') || undefined;
}

/** Such as "satisfiable, but 3 rules can never fire". */
export function verdictWordsOf(checked: Checked): string {
  const caveat = caveatOf(checked);
  return VERDICT_WORDS[verdictOf(checked)] + (caveat ? `, but ${caveat}` : '');
}

function partOf(checked: Checked, rule: number): Member {
  return membersOf(checked, [checked.check.rules[rule].part])[0];
}

/** A part of another spec is marked where this spec takes it in. */
function placeOf({ check }: Checked, { requirement }: Member): Range {
  return check.requirements[requirement].range;
}

function doubtOf({ minimal }: Reason): string {
  return minimal ? '' : ' Fewer of these may be enough.';
}

function deadNote(checked: Checked, dead: DeadRule): Note {
  const { check } = checked;
  const own = partOf(checked, dead.rule);
  const causes = membersOf(checked, dead.parts);
  const premise = check.rules[dead.rule].premise();
  const why =
    causes.length > 0 ? `, because of ${namesOf(causes)}` : `, even with ${own.name} alone`;
  const root = dead.root === undefined ? undefined : partOf(checked, dead.root);
  const first = root && root.name !== own.name ? ` Mend ${root.name} first.` : '';
  return {
    severity: 'warning',
    code: 'impossible-premise',
    range: placeOf(checked, own),
    message: `${own.name} can never fire: ${premise} occurs in no model of ${check.name}${why}.${doubtOf(dead)}${first}`,
    about: [own],
    causes,
    reason: dead,
    isConsequence: root !== undefined,
  };
}

function clashNote(checked: Checked, clash: Clash): Note {
  const [one, other] = clash.rules.map((rule) => partOf(checked, rule));
  const [first, second] = clash.rules.map((rule) => checked.check.rules[rule].premise());
  const causes = membersOf(checked, clash.parts);
  const isOnePart = one.part === other.part;
  const who = isOnePart ? `Two rules of ${one.name}` : `${one.name} and ${other.name}`;
  const through = causes.length > 0 ? `, through ${namesOf(causes)}` : '';
  return {
    severity: 'warning',
    code: 'clashing-rules',
    range: placeOf(checked, one),
    message:
      `${who} clash${through}: ${first} can occur, and so can ${second}, but if both start at ` +
      `once the rules cannot all be obeyed. Say which comes first, or that this never happens.`,
    about: isOnePart ? [one] : [one, other],
    causes,
    reason: clash,
  };
}

function unexaminedNote(checked: Checked, rules: readonly number[]): Note {
  const about = membersOf(checked, [
    ...new Set(rules.map((rule) => checked.check.rules[rule].part)),
  ]);
  return {
    severity: 'information',
    code: 'unexamined-rules',
    range: checked.check.nameRange,
    message: `${notExamined(rules.length)}: the budget ended before it was known whether ${namesOf(about)} can fire.`,
    about,
    causes: [],
  };
}

function vacuityNote(checked: Checked, vacuity: Vacuity): Note {
  const causes = membersOf(checked, vacuity.parts);
  const why = causes.length > 0 ? `, because of ${namesOf(causes)}` : '';
  const messages: Record<VacuityKind, string> = {
    assumption: `This passes only because what it assumes cannot hold${why}. It would pass whatever else it said.`,
    conclusion: `What stands after '->' holds in every model${why}, so this says nothing about the spec before it.`,
    trigger: `This passes only because the premise of the rule after '->' never occurs${why}. It would pass whatever that rule demanded.`,
  };
  return {
    severity: 'warning',
    code: 'vacuous-check',
    range: checked.check.nameRange,
    message: messages[vacuity.kind],
    about: [],
    causes,
    reason: vacuity,
  };
}

function impliedNotes({ check, advice }: Checked): Note[] {
  if (!advice || check.claim !== 'spec') return [];
  return advice.implied.map(({ requirement, by }): Note => {
    const own = check.requirements[requirement];
    const causes = by.map((index) => check.requirements[index]);
    const why = by.length > 0 ? `follows from ${namesOf(causes)}` : 'holds in every model';
    const message = `${own.name} ${why}, so it adds nothing.`;
    const { range } = own;
    return { severity: 'hint', code: 'implied-requirement', range, message, about: [own], causes };
  });
}

/** The most urgent first, and a root cause before what follows from it. */
export function notesOf(checked: Checked): Note[] {
  const { dead, clashes, unexamined, vacuity } = findingsIn(checked);
  return [
    ...dead.map((one) => deadNote(checked, one)),
    ...clashes.map((one) => clashNote(checked, one)),
    ...(vacuity ? [vacuityNote(checked, vacuity)] : []),
    ...(unexamined.length > 0 ? [unexaminedNote(checked, unexamined)] : []),
    ...impliedNotes(checked),
  ];
}

export function diagnosticOfNote(note: Note): Diagnostic {
  const { severity, code, range, message, about, causes } = note;
  const data: NoteData = { requirements: [...about, ...causes].map(({ name }) => name) };
  const isHint = severity === 'hint';
  const links = [
    ...about
      .filter((one) => JSON.stringify(one.range) !== JSON.stringify(range))
      .map((one) => link(one, `${one.name} is here`)),
    ...causes.map((one) =>
      link(one, `${one.name} ${isHint ? 'helps to imply it' : 'is part of the cause'}`),
    ),
  ];
  return {
    ...diagnostic(severity, code, range, message),
    data,
    ...(isHint && { tags: [UNNECESSARY] }),
    relatedInformation: links.slice(0, MOST_LINKS),
  };
}
