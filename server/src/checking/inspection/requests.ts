// What the editor asks a worker about a witness or a task, once the verdict is in.

import type { Budget } from '../../core/contract/budget.js';
import { Inexpressible } from '../../core/export/exported.js';
import type { ExportFormat } from '../../core/export/formats.js';
import { seekingAnotherModel } from '../../core/index.js';
import type { Counterexample, Witness } from '../../core/evidence/witnesses/witness.js';
import type { Task } from '../../core/contract/task.js';
import type { Search } from '../../core/contract/work.js';
import type { LoweredCheck } from '../../language/lowered.js';
import { pictureOfWitness } from '../../picture/picture-of.js';
import { renderSvg } from '../../picture/svg.js';
import { exportCheck } from '../export.js';
import { draw } from './figure.js';
import type { Drawn } from './figure.js';
import { inspect } from './inspection.js';
import type { Inspection, Question } from './inspection.js';

export type Shown = Witness | Counterexample;

interface ExportOrder {
  /** What of a check is plain data, and so can cross to a worker. */
  readonly check: Omit<LoweredCheck, 'requirements' | 'parts' | 'rules' | 'outline' | 'task'>;
  readonly source: string;
  readonly format: ExportFormat;
  readonly points?: number;
}

export type WitnessRequest = { readonly task: Task } & (
  | { readonly kind: 'draw'; readonly witness: Shown }
  | { readonly kind: 'svg'; readonly witness: Shown; readonly title: string }
  | ({ readonly kind: 'inspect' } & Question)
  | { readonly kind: 'another'; readonly shown: readonly Shown[] }
  | ({ readonly kind: 'export' } & ExportOrder)
);

export interface WitnessReplies {
  readonly draw: Drawn;
  readonly svg: { readonly text: string };
  readonly inspect: { readonly inspection?: Inspection };
  readonly another: { readonly witness?: Shown };
  readonly export: { readonly text: string } | { readonly refusal: string };
}

export function* answerAboutWitness(
  request: WitnessRequest,
  budget: Budget,
): Search<WitnessReplies[keyof WitnessReplies]> {
  const { task } = request;
  const deadline = performance.now() + budget.milliseconds;
  const stop = (): boolean => performance.now() >= deadline || (budget.cancelled?.() ?? false);
  switch (request.kind) {
    case 'draw':
      return draw(task, request.witness);
    case 'svg':
      return { text: renderSvg(pictureOfWitness(request.title, request.witness, task)) };
    case 'inspect':
      return { inspection: inspect(request, stop) };
    case 'another':
      return { witness: yield* seekingAnotherModel(task, request.shown, budget) };
    case 'export':
      return exported(task, request);
  }
}

function exported(task: Task, order: ExportOrder): WitnessReplies['export'] {
  const { check, source, format, points } = order;
  const outline = { table: task.table, nodes: [], roots: [], parts: [] };
  const whole = { ...check, task, requirements: [], parts: [], rules: [], outline: () => outline };
  try {
    return { text: exportCheck(whole, source, format, points) };
  } catch (error) {
    if (error instanceof Inexpressible) return { refusal: error.message };
    throw error;
  }
}
