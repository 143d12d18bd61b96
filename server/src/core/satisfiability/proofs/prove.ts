// Refutes premises once more, as they are written, in a way that leaves a proof. Whichever engine
// gave the verdict, and whatever was rewritten for it, the proof owes nothing to that.

import { scopeOf } from '../../contract/engine.js';
import type { Context } from '../../contract/engine.js';
import type { Problem } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { Meaning } from '../../evidence/certificates/meaning.js';
import { refuteEntries } from '../../kit/proof/assembly.js';
import { Ledger } from '../../kit/proof/ledger.js';
import type { Inference } from '../../kit/sat/resolution.js';
import { runInSlices } from '../../kit/schedule/run.js';
import type { Stop } from '../../kit/schedule/run.js';
import { race } from '../../kit/schedule/turns.js';
import { TooLarge } from '../../kit/too-large.js';
import { durations } from '../engines/durations/index.js';
import { traceDurations } from '../engines/durations/tracing.js';
import { traceRefutation } from '../engines/refuter/tracing.js';

export interface Proof {
  readonly problem: Problem;
  readonly tracer: Tracer;
  readonly ledger: Ledger;
  /** They refute the ledger's entries. */
  readonly inferences: readonly Inference[];
}

/** Refutes the problem, enters what that needed, and says whether it has. */
export type Tracer = (problem: Problem, context: Context, ledger: Ledger) => Search<boolean>;

export function tracersFor(problem: Problem): Tracer[] {
  return scopeOf(durations, problem) ? [traceDurations, traceRefutation] : [traceRefutation];
}

/** Each requirement of the problem is one premise. Nothing if the work or the time ends first. */
export function* prove(
  problem: Problem,
  work: number,
  stop: Stop,
  tracers = tracersFor(problem),
): Search<Proof | undefined> {
  const start = (context: Context): Search<Proof | undefined> =>
    race(
      tracers.map((tracer) => ({
        search: proveBy(tracer, problem, context),
        debt: (turns) => turns,
        settles: (proof) => proof !== undefined,
      })),
    );
  return (yield* runInSlices(start, stop, work)).value;
}

function* proveBy(tracer: Tracer, problem: Problem, context: Context): Search<Proof | undefined> {
  const ledger = new Ledger(new Meaning(problem));
  ledger.meaning.learn(problem.requirements);
  for (const premise of problem.requirements) ledger.give(premise);
  try {
    if (!(yield* tracer(problem, context, ledger))) return undefined;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
  ledger.close();
  const inferences = yield* refuteEntries(ledger.facts, ledger.entries, context);
  return inferences && { problem, tracer, ledger, inferences };
}
