// What a worker can be asked, and the messages and shared flags by which it is steered.
// A new kind of request is a member of `Request`, a line in `Replies` and a case in worker.ts.

import type { Lane } from '../core/contract/budget.js';
import type { Advice, Result } from '../core/contract/result.js';
import type { Task } from '../core/contract/task.js';
import type { WitnessReplies, WitnessRequest } from './inspection/requests.js';

export type Request =
  | { readonly kind: 'decide'; readonly task: Task }
  | { readonly kind: 'advise'; readonly task: Task; readonly result: Result }
  | WitnessRequest;

export interface Replies extends WitnessReplies {
  readonly decide: Result;
  readonly advise: Advice;
}

export type Reply = Replies[keyof Replies];

export interface ToWorker {
  readonly request: Request;
  readonly milliseconds: number;
}

export type FromWorker =
  | { readonly kind: 'ready' }
  | { readonly kind: 'progress'; readonly established: string }
  /** `lane` is the last one that the core saw, which says what its `unknown` has covered. */
  | { readonly kind: 'reply'; readonly reply: Reply; readonly lane: Lane };

/** Slots of the Int32Array that a worker shares with its owner, who cannot reach it by message. */
export const FLAG = { stop: 0, lane: 1, working: 2 } as const;

/** The values of the `lane` slot index this list. */
export const LANES: readonly Lane[] = ['all', 'models', 'refutations'];
