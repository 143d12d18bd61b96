// What a worker can be asked, and the messages and shared flags by which it is steered.
// A new kind of request is a member of `Request`, a line in `Replies` and a case in worker.ts.

import type { Lane } from '../core/contract/budget.js';
import type { Advice, Depth, Scenarios } from '../core/contract/advice.js';
import type { Evidence, Explanation, Question, Wishes } from '../core/contract/evidence.js';
import type { Result } from '../core/contract/result.js';
import type { SatisfiabilityTask, Task } from '../core/contract/task.js';
import type { Order } from '../core/satisfiability/advice/scenarios.js';
import type { WitnessReplies, WitnessRequest } from './inspection/requests.js';
import type { LogReplies, LogRequest } from './logs/requests.js';

export type Request =
  /** `work` is a limit in counted work. A request that has one stays on one thread. */
  | { readonly kind: 'decide'; readonly task: Task; readonly work?: number }
  | {
      readonly kind: 'advise';
      readonly task: Task;
      readonly result: Result;
      readonly depth?: Depth;
      readonly work?: number;
    }
  | {
      readonly kind: 'certify';
      readonly task: Task;
      readonly result: Result;
      readonly wishes: Wishes;
      readonly work?: number;
    }
  | { readonly kind: 'derive'; readonly task: Task; readonly question: Question }
  | LogRequest
  | {
      readonly kind: 'scenarios';
      readonly task: SatisfiabilityTask;
      readonly order: Order;
      readonly work?: number;
    }
  | WitnessRequest;

export interface Replies extends LogReplies, WitnessReplies {
  readonly decide: Result;
  readonly advise: Advice;
  readonly scenarios: Scenarios;
  readonly certify: Evidence;
  readonly derive: Explanation;
}

export type Reply = Replies[keyof Replies];

export interface Assignment {
  readonly request: Request;
  readonly milliseconds: number;
}

export type ToWorker =
  | ({ readonly kind: 'run' } & Assignment)
  /** Sets the worker's own copy of a flag, where the host shares no memory. */
  | { readonly kind: 'flag'; readonly slot: number; readonly value: number }
  | ({ readonly kind: 'file' } & LentFile);

/** The answer to a worker's `read`. */
export interface LentFile {
  readonly ticket: number;
  readonly bytes?: Uint8Array;
  readonly failure?: string;
}

export type FromWorker =
  | { readonly kind: 'ready' }
  | { readonly kind: 'progress'; readonly established: string }
  /** For a file that only the owner can reach. */
  | { readonly kind: 'read'; readonly ticket: number; readonly uri: string }
  /** The solver's memory cannot be trusted after an exception, so the worker has to be ended. */
  | { readonly kind: 'crashed'; readonly reason: string }
  /** `lane` is the last one that the core saw, which says what its `unknown` has covered. */
  | { readonly kind: 'reply'; readonly reply: Reply; readonly lane: Lane };

/** Slots of the Int32Array by which its owner steers a worker that is busy, and sees its size. */
export const FLAG = { stop: 0, lane: 1, working: 2, megabytes: 3 } as const;

/** The values of the `lane` slot index this list. */
export const LANES: readonly Lane[] = ['all', 'models', 'refutations'];

export const FLAG_BYTES = Int32Array.BYTES_PER_ELEMENT * Object.keys(FLAG).length;

/** Exceptions that mean a lack of room. The solver aborts without a cause only if it gets no memory. */
const SHORTAGES: readonly [RegExp, string][] = [
  [/^Aborted\((undefined|OOM)\)|allocation failed|out of memory/i, 'the memory ran out'],
  [/call stack size|too much recursion/, 'the formula is nested too deeply for the stack'],
];

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Completes the sentence "No verdict: ...". */
export function internalError(error: unknown): string {
  const message = messageOf(error);
  return SHORTAGES.find(([sign]) => sign.test(message))?.[1] ?? `internal error: ${message}`;
}
