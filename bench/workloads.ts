// The cases on which we are compared with the peers. None is chosen by what our engines make of it.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../scripts/support/project.js';
import { Dice } from './dice.js';
import { LOGICS, specOf } from './families/logics.js';
import type { Logic } from './families/logics.js';
import { LTL_DEFS, ltlRules } from './families/ltl.js';
import { requirementsSpec } from './families/requirements.js';
import { casesOf } from './load.js';
import { canAttempt, PEERS } from './peers.js';

export interface Workload {
  readonly name: string;
  readonly path?: string;
  text(): string | Promise<string>;
  /** Its cases as LTL, for Spot. */
  readonly ltl?: { readonly formulas: readonly string[]; readonly isFinite: boolean };
}

/** The shares of the engines are tuned on seeds below this one, and figures are reported from it. */
export const REPORTED_SEED = 1_000;
const CASES = 10;
const MOST_DRAWS = 20 * CASES;

export function fileWorkload(path: string): Workload {
  return { name: basename(path), path, text: () => readFileSync(path, 'utf8') };
}

/** The first specs drawn on which some peer could give either answer. */
async function randomSpecs(logic: Logic, seed: number): Promise<string> {
  const dice = new Dice(seed);
  const specs: string[] = [];
  for (let drawn = 0; specs.length < CASES && drawn < MOST_DRAWS; drawn++) {
    const text = specOf(logic, dice, `Random${drawn}`);
    const [{ task }] = await casesOf(text);
    if (PEERS.some((peer) => canAttempt(peer, task))) specs.push(text);
  }
  return specs.join('\n');
}

function ltlWorkload(order: 'finite' | 'naturals', seed: number): Workload {
  const cases = Array.from({ length: 2 * CASES }, (_, index) => ltlRules(100 * seed + index));
  const checks = cases.map(({ itl }, index) => `spec Rules${index} {\n  require ${itl}\n}`);
  const options = `default over ${order} with local, nonstrict, initially`;
  return {
    name: `LTL on ${order === 'finite' ? 'finite' : 'endless'} traces`,
    text: () => [options, LTL_DEFS, ...checks].join('\n'),
    ltl: { formulas: cases.map(({ ltl }) => ltl), isFinite: order === 'finite' },
  };
}

/** Our own tests. They are no part of the comparison. */
export function conformanceWorkloads(): Workload[] {
  const folder = join(ROOT, 'test', 'conformance');
  const files = readdirSync(folder).filter((file) => file.endsWith('.itl'));
  return files.map((file) => fileWorkload(join(folder, file)));
}

export function randomWorkloads(seed: number): Workload[] {
  return LOGICS.map((logic) => ({ name: logic.name, text: () => randomSpecs(logic, seed) }));
}

export function standardWorkloads(seed: number): Workload[] {
  return [
    ...randomWorkloads(seed),
    ...[100, 1_000].map((size) => ({
      name: `${size} requirements`,
      text: () =>
        [0, 1, 2, 3].map((index) => requirementsSpec(size, index < 2, seed + index)).join('\n'),
    })),
    ltlWorkload('finite', seed),
    ltlWorkload('naturals', seed),
  ];
}
