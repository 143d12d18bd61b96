// The work of `itl scenarios`.

import { dirname, join, relative, sep } from 'node:path';
import type { Input } from '../checking/checked-file.js';
import type { Limits } from '../checking/decide.js';
import { SEVERITY } from '../checking/diagnostics.js';
import { nodeHost } from '../checking/hosts/node.js';
import { InputReader } from '../checking/input.js';
import { Pool } from '../checking/pool.js';
import { isSpecCheck } from '../checking/scenarios/examples.js';
import type { SpecCheck } from '../checking/scenarios/examples.js';
import { scenarioFiles } from '../checking/scenarios/files.js';
import type { Means } from '../checking/scenarios/files.js';
import { counted, listed } from '../core/kit/wording.js';
import { Failure } from './command.js';
import { FileText } from './formats/file-text.js';
import { load } from './load.js';
import { OutputFolder, writeOutput } from './output.js';
import { harmless, terminalOf } from './terminal.js';

export interface ScenarioSettings extends Limits {
  readonly spec?: string;
  readonly out?: string;
}

/** A short time limit for the search must not cut short a picture. */
const LEAST_MILLISECONDS = 10_000;

function specsOf({ path, checks }: Input, wanted?: string): SpecCheck[] {
  const specs = checks.filter(isSpecCheck);
  if (specs.length === 0) throw new Failure(`${path} has no spec`);
  const chosen = specs.filter(({ name }) => wanted === undefined || name === wanted);
  if (chosen.length > 0) return chosen;
  throw new Failure(
    `${path} has no spec "${wanted}", only ${listed(specs.map(({ name }) => name))}`,
  );
}

function askerOf(pool: Pool, limit: number): Means['ask'] {
  return async (request) => {
    const milliseconds = request.kind === 'scenarios' ? limit : Math.max(limit, LEAST_MILLISECONDS);
    const completion = await pool.run(request, { milliseconds });
    if (completion.status === 'done') return completion.reply;
    throw new Failure(completion.status === 'fault' ? completion.reason : 'it was cancelled');
  };
}

export async function runScenarios(path: string, settings: ScenarioSettings): Promise<number> {
  const input = await load({ path });
  const errors = input.diagnostics.filter(({ severity }) => severity === SEVERITY.error);
  if (errors.length > 0) {
    const text = new FileText(input, terminalOf(process.stderr));
    process.stderr.write(`${errors.flatMap((error) => text.diagnostic(error)).join('\n')}\n`);
    return 2;
  }
  const specs = specsOf(input, settings.spec);
  const folder = settings.out ?? join(dirname(path), 'scenarios');
  const [itl, csv, svg] = ['itl', 'csv', 'svg'].map((kind) => new OutputFolder(folder, kind));
  const target = itl.pathFor(path, settings.spec ?? 'scenarios');
  const host = nodeHost();
  const pool = new Pool(host);
  const files = await scenarioFiles(specs, {
    ask: askerOf(pool, settings.milliseconds),
    load: (text) => new InputReader(host).read(target, text),
    importPath: relative(folder, path).replaceAll(sep, '/'),
    source: input.textOf(input.uri),
    work: settings.work,
  }).finally(() => pool.close());
  writeOutput(target, files.itl);
  for (const scenario of files.scenarios) {
    writeOutput(csv.pathFor(path, scenario.name), scenario.csv);
    writeOutput(svg.pathFor(path, scenario.name), scenario.svg);
  }
  const lines = [
    ...files.scenarios.map(({ name, sentence }) => `${name}: ${sentence}`),
    ...files.gaps,
    `Wrote ${counted(files.scenarios.length, 'scenario')} to ${target}, and each as CSV and SVG beside it.`,
  ];
  process.stdout.write(`${lines.map(harmless).join('\n')}\n`);
  const isMet = ({ name }: SpecCheck): boolean =>
    files.scenarios.some((one) => one.name.startsWith(`${name}_meets_`));
  return specs.every(isMet) ? 0 : 1;
}
