// The work of `itl simulate`.

import type { Input } from '../checking/checked-file.js';
import { SEVERITY } from '../checking/diagnostics.js';
import { listed } from '../core/kit/wording.js';
import { randomRun, replay } from '../core/systems/simulation.js';
import type { Simulation } from '../core/systems/simulation.js';
import { Walker } from '../core/systems/walker.js';
import { describeStep } from '../picture/text/path.js';
import { Failure } from './command.js';
import { FileText } from './formats/file-text.js';
import { load } from './load.js';
import { savedPathsIn } from './saved-paths.js';
import { terminalOf } from './terminal.js';
import type { Terminal } from './terminal.js';

export interface SimulateSettings {
  readonly system?: string;
  readonly steps: number;
  readonly seed: number;
  /** The file of a report to replay. */
  readonly report?: string;
  readonly check?: string;
  readonly json: boolean;
}

interface Run extends Simulation {
  readonly system: string;
  /** One of these two says where it comes from. */
  readonly seed?: number;
  readonly check?: string;
}

const STATUS = { 'dead-end': 0, departure: 1, error: 2 } as const;

function walkerFor({ path, systems = new Map() }: Input, wanted?: string): [string, Walker] {
  const names = [...systems.keys()];
  const name = wanted?.normalize() ?? (names.length === 1 ? names[0] : undefined);
  const system = name === undefined ? undefined : systems.get(name);
  if (name !== undefined && system) return [name, new Walker(system)];
  if (names.length === 0) throw new Failure(`${path} has no system`);
  const problem = wanted === undefined ? 'has several systems' : `has no system ${wanted}`;
  throw new Failure(`${path} ${problem}; choose ${listed(names, 'or')} with --system`);
}

function replays(input: Input, report: string, settings: SimulateSettings): Run[] {
  const saved = savedPathsIn(report, input.path);
  const chosen = saved.filter(({ check }) => check === (settings.check ?? check));
  if (saved.length === 0) throw new Failure(`${report} has no path of a system`);
  if (chosen.length === 0) {
    const names = listed(saved.map(({ check }) => `"${check}"`));
    throw new Failure(`${report} has no path for "${settings.check}"; it has one for ${names}`);
  }
  return chosen.map(({ check, path }) => {
    const subject = input.checks.find(({ name }) => name === check)?.subject?.name;
    const [system, walker] = walkerFor(input, settings.system ?? subject);
    return { system, check, ...replay(walker, path) };
  });
}

function linesOf({ system, seed, check, visits, end }: Run, { paint }: Terminal): string[] {
  const digits = String(visits.length - 1).length;
  const steps = visits.map(({ state, step }, position) => {
    const labels = step.labels.length > 0 ? paint('cyan', `  { ${step.labels.join(', ')} }`) : '';
    const number = paint('dim', `  ${String(position).padStart(digits)}  `);
    return number + paint(undefined, describeStep({ ...step, state })) + labels;
  });
  const title =
    check === undefined ? `${system}, seed ${seed}` : `${system}, along the path of ${check}`;
  const followed = 'The system still takes this whole path.';
  const last = end
    ? paint(end.kind === 'dead-end' ? 'yellow' : 'red', end.message)
    : check === undefined
      ? []
      : followed;
  return [paint('bold', title), ...steps, last].flat();
}

function jsonOf({ visits, ...run }: Run): unknown {
  return {
    ...run,
    states: visits.map(({ state }) => state),
    steps: visits.map(({ step }) => step),
  };
}

export async function runSimulate(path: string, settings: SimulateSettings): Promise<number> {
  const input = await load({ path });
  const fileText = new FileText(input, terminalOf(process.stderr));
  const errors = input.diagnostics.filter(({ severity }) => severity === SEVERITY.error);
  for (const error of errors) process.stderr.write(`${fileText.diagnostic(error).join('\n')}\n`);
  if (errors.length > 0) return 2;
  const { report, steps, seed } = settings;
  const random = (): Run[] => {
    const [system, walker] = walkerFor(input, settings.system);
    return [{ system, seed, ...randomRun(walker, steps, seed) }];
  };
  const runs = report === undefined ? random() : replays(input, report, settings);
  const text = settings.json
    ? JSON.stringify({ version: 1, runs: runs.map(jsonOf) }, undefined, 2)
    : runs.map((run) => linesOf(run, terminalOf(process.stdout)).join('\n')).join('\n\n');
  process.stdout.write(`${text}\n`);
  return Math.max(...runs.map(({ end }) => (end ? STATUS[end.kind] : 0)));
}
