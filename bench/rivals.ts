// The other tools on one workload, behind one interface: the solvers on our exports, and Spot on LTL.

import { spawnSync } from 'node:child_process';
import type { Case } from './load.js';
import { canAttempt, isInstalled, PEERS, runBatch, runPeer } from './peers.js';
import type { PeerRun } from './peers.js';
import type { Workload } from './workloads.js';

export interface Rival {
  readonly name: string;
  /** Whether it could give either answer to the case with this index. */
  canAttempt(index: number): boolean;
  /** One process for one case. */
  run(index: number, limit: number): Promise<PeerRun | undefined>;
  /** The milliseconds of one process for all these cases, if it can take many. */
  runAll?(indices: readonly number[], limit: number): Promise<number>;
}

const SPOT = 'ltlfilt';

export function missingTools(): string[] {
  const peers = PEERS.filter((peer) => !isInstalled(peer));
  return [
    ...peers.map((peer) => `${peer.name} (Debian's ${peer.package})`),
    ...(hasSpot() ? [] : ["Spot (conda-forge's spot)"]),
  ];
}

function hasSpot(): boolean {
  return !spawnSync(SPOT, ['--version']).error;
}

function spotOn({ formulas, isFinite }: NonNullable<Workload['ltl']>): Rival {
  const filter = (indices: readonly number[], limit: number): PeerRun => {
    const started = performance.now();
    const { status } = spawnSync(
      SPOT,
      [...(isFinite ? ['--from-ltlf'] : []), '--satisfiable', '--count'],
      {
        input: indices.map((index) => formulas[index]).join('\n'),
        timeout: limit * indices.length,
        killSignal: 'SIGKILL',
      },
    );
    const answer = status === 0 ? 'sat' : status === 1 ? 'unsat' : 'unknown';
    return { answer, milliseconds: performance.now() - started };
  };
  return {
    name: 'Spot',
    canAttempt: () => true,
    run: async (index, limit) => filter([index], limit),
    runAll: async (indices, limit) => filter(indices, limit).milliseconds,
  };
}

/** LTL goes to Spot alone, which is the tool that a user would pick for it. */
export function rivalsOn(workload: Workload, cases: readonly Case[]): Rival[] {
  if (workload.ltl) return hasSpot() ? [spotOn(workload.ltl)] : [];
  return PEERS.filter(isInstalled).map((peer) => ({
    name: peer.name,
    canAttempt: (index) => canAttempt(peer, cases[index].task),
    run: (index, limit) => runPeer(peer, cases[index].task, limit),
    runAll:
      peer.format === 'smtlib'
        ? (indices, limit) =>
            runBatch(
              peer,
              indices.map((index) => cases[index].task),
              limit,
            )
        : undefined,
  }));
}
