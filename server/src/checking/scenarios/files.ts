// The files that show a source's scenarios: one `.itl` with all timelines and their checks, and a
// table and a picture of each. A timeline is kept only once its checks, as written, have passed.

import type { LoweredCheck } from '../../language/lowered.js';
import { durationText } from '../../language/time.js';
import { rowsOf, timelineText } from '../inspection/timeline-text.js';
import type { Row } from '../inspection/timeline-text.js';
import type { Replies, Request } from '../requests.js';
import { outcomeOf } from '../verdict.js';
import { examplesOf, orderFor } from './examples.js';
import type { Example, SpecCheck } from './examples.js';

export interface Means {
  ask<R extends Request>(request: R): Promise<Replies[R['kind']]>;
  /** Reads a text as if it stood where the `.itl` file will. */
  load(text: string): Promise<{
    readonly checks: readonly LoweredCheck[];
  }>;
  /** The source, as that file imports it. */
  readonly importPath: string;
  /** The source's text. Its names are taken. */
  readonly source: string;
  readonly work?: number;
}

export interface ScenarioFiles {
  readonly itl: string;
  readonly scenarios: readonly {
    readonly name: string;
    readonly sentence: string;
    readonly csv: string;
    readonly svg: string;
  }[];
  /** What has no scenario, and why. */
  readonly gaps: readonly string[];
}

interface Draft extends Example {
  readonly spec: SpecCheck;
  readonly rows: readonly Row[];
  readonly text: string;
  /** The names of its checks. */
  readonly checks: readonly string[];
}

/** A file's default does not reach the files that import it. */
function optionsOf({ task: { semantics, step } }: SpecCheck): string {
  const { strict, initially, valuation } = semantics;
  const flags = [
    strict ? 'strict' : 'nonstrict',
    ...(initially ? ['initially'] : []),
    ...(valuation === 'free' ? [] : [valuation]),
  ];
  return `over finite with ${flags.join(', ')}${step ? ` step ${durationText(step)}` : ''}`;
}

function draftOf(spec: SpecCheck, example: Example, rows: readonly Row[]): Draft {
  const { name, sentence, witness, broken } = example;
  const claims = !broken
    ? { fits: `satisfies ${spec.name}` }
    : broken.name === undefined
      ? { fails: `violates ${spec.name}` }
      : {
          fails: `violates ${spec.name}.${broken.name}`,
          fits_the_rest: `satisfies ${spec.name} without ${broken.name}`,
        };
  const checks = Object.entries(claims).map(([role, claim]) => [`${name}_${role}`, claim]);
  const text = [
    `/** ${sentence.replaceAll('*/', '* /')} */`,
    timelineText(name, witness.points, rows),
    ...checks.map(([check, claim]) => `check ${check}: ${name} ${claim} ${optionsOf(spec)}`),
  ].join('\n');
  return { ...example, spec, rows, text, checks: checks.map(([check]) => check) };
}

/** A name starts with a letter, so no cell can be taken for a spreadsheet's formula. */
function csvOf({ name, rows }: Draft): string {
  const cell = (text: string): string => (text.includes(',') ? `"${text}"` : text);
  const lines = rows
    .flatMap((row) => row.intervals.map(([start, end]) => ({ letter: row.name, start, end })))
    .sort((one, other) => one.start - other.start || one.end - other.end)
    .map(({ letter, start, end }) => [name, cell(letter), start, end].join());
  return `${['case,name,start,end', ...lines].join('\n')}\n`;
}

function fileOf(importPath: string, drafts: readonly Draft[], gaps: readonly string[]): string {
  const head = ['Written by `itl scenarios`. Every check here passes.', ...gaps];
  const step = drafts.find(({ spec }) => spec.task.step)?.spec.task.step;
  const passages = [
    head.map((line) => `// ${line}`).join('\n'),
    `import "${importPath}"${step ? `\ndefault step ${durationText(step)}` : ''}`,
  ];
  return `${[...passages, ...drafts.map(({ text }) => text)].join('\n\n')}\n`;
}

async function confirmed(drafts: readonly Draft[], means: Means): Promise<Draft[]> {
  const { checks } = await means.load(fileOf(means.importPath, drafts, []));
  const byName = new Map(checks.map((check) => [check.name, check]));
  const passes = async (name: string): Promise<boolean> => {
    const check = byName.get(name);
    if (!check?.task) return false;
    const result = await means.ask({ kind: 'decide', task: check.task });
    return outcomeOf({ check, result }) === 'pass';
  };
  const verdicts = await Promise.all(drafts.map((draft) => Promise.all(draft.checks.map(passes))));
  return drafts.filter((_, index) => verdicts[index].every(Boolean));
}

export async function scenarioFiles(
  specs: readonly SpecCheck[],
  means: Means,
): Promise<ScenarioFiles> {
  const taken = new Set(means.source.normalize().split(/[^\p{L}\p{M}\p{N}_]+/u));
  const drafts: Draft[] = [];
  const gaps: string[] = [];
  const unwritable = (example: Example): string =>
    `${example.name} cannot be written as a timeline.`;
  for (const spec of specs) {
    const { task } = spec;
    const order = orderFor(spec);
    const found = examplesOf(
      spec,
      await means.ask({ kind: 'scenarios', task, order, work: means.work }),
    );
    gaps.push(...found.gaps.map((gap) => `${spec.name}: ${gap}`));
    for (const example of found.examples) {
      let { name } = example;
      while (taken.has(name)) name += '_';
      taken.add(name);
      const rows = rowsOf(example.witness, spec);
      if (rows) drafts.push(draftOf(spec, { ...example, name }, rows));
      else gaps.push(unwritable(example));
    }
  }
  const kept = await confirmed(drafts, means);
  gaps.push(...drafts.filter((draft) => !kept.includes(draft)).map(unwritable));
  const scenarios = kept.map(async (draft) => {
    const { name, sentence, spec, witness } = draft;
    const { text: svg } = await means.ask({ kind: 'svg', task: spec.task, witness, title: name });
    return { name, sentence, csv: csvOf(draft), svg };
  });
  return {
    itl: fileOf(means.importPath, kept, gaps),
    scenarios: await Promise.all(scenarios),
    gaps,
  };
}
