// The passages of text on one file: a diagnostic, or why a check does not pass. Whatever comes from
// the user's text goes through `harmless`, alone or in `paint`.

import type { Diagnostic, Range } from 'vscode-languageserver';
import { diagnosticOfNote, notesOf } from '../../checking/advice.js';
import type { Note } from '../../checking/advice.js';
import { reportDiagnostic } from '../../checking/checked-file.js';
import type { Input } from '../../checking/checked-file.js';
import { conflictsOf, furtherConflictSentences } from '../../checking/conflicts.js';
import { hasParts, namesOf, repairSentences } from '../../checking/conflicts.js';
import {
  breachSentence,
  headlineOf,
  orderAdviceOf,
  otherOrdersOf,
  pictureOf,
} from '../../checking/explanation.js';
import { LogAccount } from '../../checking/logs/account.js';
import type { Checked } from '../../checking/verdict.js';
import { counted } from '../../core/kit/wording.js';
import type { LoweredRequirement } from '../../language/lowered.js';
import type { Role } from '../../picture/text.js';
import { harmless, SEVERITY_COLOURS } from '../terminal.js';
import type { Colour, Terminal } from '../terminal.js';
import { excerpt, gloss, isWholeLine } from './excerpt.js';

export const INDENT = '    ';

const ROLES: Readonly<Record<Role, Colour>> = {
  axis: 'dim',
  letter: 'cyan',
  current: 'yellow',
  region: 'blue',
  note: 'dim',
};
/** The JSON report lists them all. */
const MOST_REQUIREMENTS = 40;
/** A longer conflict is taken in more easily without the English. */
const MOST_READINGS = 8;
const MOST_NEEDS = 3;

export class FileText {
  private readonly sources = new Map<string, string[]>();

  constructor(
    private readonly input: Input,
    private readonly terminal: Terminal,
  ) {}

  diagnostic(diagnostic: Diagnostic): string[] {
    const { paint } = this.terminal;
    const { severity, code, message, line, column } = reportDiagnostic(diagnostic);
    const [first, ...rest] = message.split('\n').map(harmless);
    const place = paint('bold', `${this.input.path}:${line}:${column}:`);
    const colour = SEVERITY_COLOURS[severity];
    return [
      `${place} ${paint(colour, `${severity}:`)} ${first} ${paint('dim', `[${code}]`)}`,
      ...this.excerpt(this.input.uri, diagnostic.range, colour),
      ...rest.map((text) => INDENT + text),
    ];
  }

  /** Why a check failed or has no verdict. */
  explanation(checked: Checked): string[] {
    const { check, result } = checked;
    const place = `${this.input.path}:${check.range.start.line + 1}`;
    const sentences = furtherConflictSentences(checked);
    const shown = new Set<string>();
    return [
      `${this.terminal.paint('dim', `${place}:`)} ${harmless(headlineOf(checked))}`,
      ...(check.claim === 'spec' ? [] : this.excerpt(this.input.uri, check.range)),
      ...conflictsOf(checked).flatMap(({ members }, index) => [
        ...(index > 0 ? [harmless(sentences[index - 1])] : []),
        ...this.unseen(members, shown),
      ]),
      ...repairSentences(checked).map((sentence) => this.terminal.paint('cyan', sentence)),
      ...firstOf(result.breaches ?? [], (breach) => [
        harmless(breachSentence(checked, breach)),
        ...(hasParts(checked) ? this.requirement(check.requirements[breach.requirement]) : []),
      ]),
      ...this.audit(checked),
      ...this.picture(checked),
    ];
  }

  /** The counts of a log are shown whatever the verdict: a rule may hold because it never applied. */
  audit(checked: Checked): string[] {
    const account = LogAccount.of(checked);
    if (!account) return [];
    const { paint } = this.terminal;
    const [head, ...rows] = account.table;
    return [
      paint('dim', head),
      ...[...rows, ...account.breachLines()].map(harmless),
      ...account.notes.map((note) => paint('cyan', note)),
    ];
  }

  /** The requirements on which the answer of a check that passes rests. */
  needs(checked: Checked): string[] {
    const sets = conflictsOf(checked).filter(({ members }) => members.length > 0);
    if (sets.length === 0 || checked.advice?.vacuity) return [];
    const names = sets.slice(0, MOST_NEEDS).map(({ members }) => namesOf(members));
    const more = sets.length > names.length ? [`${sets.length - names.length} more`] : [];
    return [this.terminal.paint('dim', `It needs ${[...names, ...more].join('; or ')}.`)];
  }

  advice(checked: Checked): string[] {
    const advice = orderAdviceOf(checked);
    const [nearest] = otherOrdersOf(checked);
    const shown = new Set<string>();
    return [
      ...(advice
        ? [this.terminal.paint('cyan', `${advice} If that is meant, write "over ${nearest}".`)]
        : []),
      ...firstOf(notesOf(checked), (note) => this.note(note, shown)),
    ];
  }

  /** Only a root cause is shown with its text. */
  private note(note: Note, shown: Set<string>): string[] {
    const [headline] = this.diagnostic(diagnosticOfNote(note));
    if (note.severity !== 'warning' || note.isConsequence) return [headline];
    return [headline, ...this.unseen([...note.about, ...note.causes], shown)];
  }

  /** The text of those that are not among the `shown`, which they join. */
  private unseen(parts: readonly LoweredRequirement[], shown: Set<string>): string[] {
    const fresh = parts.filter(({ uri, range: { start } }) => {
      return shown.size < shown.add(`${uri} ${start.line} ${start.character}`).size;
    });
    return firstOf(fresh, (one) => this.requirement(one, fresh.length <= MOST_READINGS));
  }

  picture(checked: Checked): string[] {
    const { paint } = this.terminal;
    const width = this.terminal.width - INDENT.length;
    const plain = pictureOf(checked, { width });
    if (!plain) return [];
    const isSafe = plain.lines.every((line) => line === harmless(line));
    const painted = pictureOf(checked, { width, paint: (role, text) => paint(ROLES[role], text) });
    const lines = isSafe && painted ? painted.lines : plain.lines.map(harmless);
    return [harmless(plain.heading), ...lines];
  }

  /** It is underlined only if it shares its line. */
  private requirement(requirement: LoweredRequirement, isRead = false): string[] {
    const { uri, range } = requirement;
    const mark = isWholeLine(this.linesOf(uri), range) ? undefined : 'red';
    const reading = isRead ? gloss(requirement.reading(), this.terminal) : [];
    return [...this.excerpt(uri, range, mark), ...reading];
  }

  private linesOf(uri: string): string[] {
    const lines = this.sources.get(uri) ?? this.input.textOf(uri).split(/\r\n|\r|\n/);
    this.sources.set(uri, lines);
    return lines;
  }

  private excerpt(uri: string, range: Range, mark?: Colour): string[] {
    const source = excerpt(this.linesOf(uri), range, this.terminal, mark);
    if (uri === this.input.uri) return source;
    const name = decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
    return [this.terminal.paint('dim', `in ${name}:`), ...source];
  }
}

function firstOf<T>(items: readonly T[], linesOf: (item: T) => string[]): string[] {
  const more = items.length - MOST_REQUIREMENTS;
  const lines = items.slice(0, MOST_REQUIREMENTS).flatMap(linesOf);
  return more > 0 ? [...lines, `… and ${counted(more, 'more requirement')}.`] : lines;
}
