// Writes a finite witness into its file, as a timeline with the check that it satisfies the
// formula. The new text is lowered first, and is offered only if that check means what it should.

import type { LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import { SEVERITY } from '../../checking/diagnostics.js';
import { asksValidity } from '../../checking/verdict.js';
import { rowsOf, timelineText } from '../../checking/inspection/timeline-text.js';
import type { Line } from '../../checking/inspection/timeline-text.js';
import type { SatisfiabilityTask } from '../../core/contract/task.js';
import type { File } from '../../language/generated/ast.js';
import { loadFile } from '../../language/load.js';
import type { LoweredCheck } from '../../language/lowered.js';
import type { ItlServices } from '../../language/module.js';
import { namesOf } from '../../language/names.js';
import { rangeOf } from '../../language/text.js';
import { contains } from '../ranges.js';
import type { Insertion } from './protocol.js';
import { Refused } from './refused.js';

type CheckOfFormula = LoweredCheck & { readonly task: SatisfiabilityTask };

/** What the timeline satisfies: the spec, the check's formula, or the negation of a `valid` one. */
function formulaText(document: LangiumDocument<File>, check: LoweredCheck): string {
  const statement = document.parseResult.value.statements.find((one) =>
    contains(rangeOf(one), check.nameRange.end),
  );
  if (statement?.$type !== 'Check') return check.name;
  const text = document.textDocument.getText(rangeOf(statement.formula));
  return asksValidity(check) ? `!(${text})` : text;
}

/** The order and flags that a spec or the file's default may give are met, or overridden. */
function optionsText({ semantics }: SatisfiabilityTask, inFull: boolean): string {
  const { order, strict, initially, valuation } = semantics;
  const flags = [
    ...(strict && !inFull ? [] : [strict ? 'strict' : 'nonstrict']),
    ...(initially ? ['initially'] : []),
    ...(valuation === 'free' ? [] : [valuation]),
  ];
  const over = inFull || order !== 'finite' ? ' over finite' : '';
  return flags.length > 0 ? `${over} with ${flags.join(', ')}` : over;
}

function namesFor(document: LangiumDocument<File>, check: LoweredCheck): [string, string] {
  const text = document.textDocument.getText();
  const { declarations } = namesOf(document).scopeOf(document.parseResult.value);
  const stem = asksValidity(check) ? 'Counterexample' : 'Model';
  const base = check.claim === 'spec' ? `${check.name}${stem}` : stem;
  const words = new Set(text.normalize().split(/[^\p{L}\p{M}\p{N}_]+/u));
  for (let count = 1; ; count++) {
    const timeline = count === 1 ? base : `${base}${count}`;
    const name = `${timeline}_fits`;
    if (!words.has(timeline) && !words.has(name) && !declarations.has(timeline)) {
      return [timeline, name];
    }
  }
}

/** The end of the statement's last line, unless something else starts there; else of the file. */
function placeAfter({ textDocument }: LangiumDocument, { range }: LoweredCheck): Position {
  const text = textDocument.getText();
  const end = textDocument.offsetAt(range.end);
  const rest = /^[ \t]*;?[ \t]*(\/\/[^\r\n]*)?(?=[\r\n]|$)/.exec(text.slice(end));
  return textDocument.positionAt(rest ? end + rest[0].length : text.length);
}

export async function insertionOf(
  services: ItlServices,
  document: LangiumDocument<File>,
  check: CheckOfFormula,
  model: Line,
): Promise<Insertion> {
  const { version } = document.textDocument;
  const before = document.textDocument.getText();
  const [timeline, id] = namesFor(document, check);
  const start = placeAfter(document, check);
  const offset = document.textDocument.offsetAt(start);
  const rows = rowsOf(model, check);
  if (!rows) throw new Refused('A letter of this model holds on too many intervals to list.');
  const statement = `check ${id}: ${timeline} satisfies ${formulaText(document, check)}`;
  const body = `\n\n${timelineText(timeline, model.points, rows)}\n\n${statement}`;
  let obstacle = '';
  for (const inFull of [false, true]) {
    const newText = body + optionsText(check.task, inFull);
    const after = before.slice(0, offset) + newText + before.slice(offset);
    const { checks, diagnostics } = await loadFile(services, document.uri, after);
    const { task } = checks.find(({ name }) => name === id) ?? {};
    const { strict, initially, valuation } = check.task.semantics;
    const wanted = JSON.stringify({ strict, initially, valuation });
    if (JSON.stringify(task?.semantics) === wanted) {
      return { edit: { range: { start, end: start }, newText }, version, id };
    }
    const lastLine = start.line + newText.split('\n').length;
    const error = diagnostics.find(
      ({ severity, range: { start: { line } } }) =>
        severity === SEVERITY.error && line > start.line && line < lastLine,
    ); // prettier-ignore
    obstacle = error?.message ?? "The flags of this file's default would change its meaning.";
  }
  throw new Refused(`This model cannot be written as a timeline here. ${obstacle}`);
}
