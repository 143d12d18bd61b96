// The requests behind the witness panel and the export command. The server keeps the witnesses; a
// client names them. The VS Code client imports this file, and its webview the types.

import { RequestType } from 'vscode-languageserver-protocol';
import type { TextEdit } from 'vscode-languageserver-protocol';
import type { Outcome } from '../../checking/report.js';
import type { Drawn } from '../../checking/inspection/figure.js';
import type { ExportFormat } from '../../core/export/formats.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Source } from '../../language/lowered.js';
import type { CheckState } from '../protocol.js';
import type { Block, ViewState } from './blocks.js';

export interface CheckId {
  readonly uri: string;
  /** That of its `CheckState`. */
  readonly id: string;
}

/** All that the panel says of a check in words. */
export interface Page extends CheckId {
  readonly name: string;
  readonly status: CheckState['status'];
  /** Changes whenever the places in the text may have. */
  readonly version: number;
  readonly result?: PageResult;
}

export interface PageResult {
  /** Differs between any two results. */
  readonly revision: number;
  readonly outcome: Outcome;
  /** As in "unsatisfiable". */
  readonly verdict: string;
  /** The engine and the time. */
  readonly effort: string;
  readonly sentences: readonly string[];
  readonly timedOut: boolean;
  readonly hasWitness: boolean;
  /** The requirements that cannot hold together, or the first of them. */
  readonly conflict: readonly Culprit[];
  readonly views: readonly ViewOffer[];
}

export interface ViewOffer {
  readonly id: string;
  readonly title: string;
  readonly isOpen: boolean;
}

export interface Culprit extends Source {
  readonly requirement: number;
  readonly name: string;
  /** In English. */
  readonly reading: string;
}

export interface ResultId extends CheckId {
  readonly revision: number;
}

export interface ViewParams extends ResultId {
  readonly view: string;
  readonly state?: ViewState;
}

export interface Layout {
  readonly blocks: readonly Block[];
}

export interface FigureId extends ResultId {
  /** For a witness that a view shows: its title. */
  readonly exhibit?: string;
  /** For a conflict: the model of all its requirements but this one. */
  readonly without?: number;
  /** 0 for the first witness. Asking for the one after the last that is known starts a search. */
  readonly variant: number;
}

export interface Figure extends Drawn {
  /** As in "Counterexample". */
  readonly title: string;
  readonly canVary: boolean;
  readonly canInsert: boolean;
}

export interface Inquiry extends FigureId {
  readonly interval: Interval;
  /** The `node` of a row to open. Without it, all requirements and their subformulas are listed. */
  readonly node?: number;
}

/** A subformula on an interval. */
export interface Row extends Source {
  readonly node: number;
  /** The name of the requirement, if it is one and has one. */
  readonly label?: string;
  readonly text: string;
  readonly interval: Interval;
  /** Absent if it is out of reach. */
  readonly truth?: boolean;
  readonly canOpen: boolean;
  /** These two are present if it has been opened. */
  readonly reason?: string;
  readonly parts?: readonly Row[];
}

export interface Rows {
  readonly roots: readonly Row[];
  /** How many requirements are not among them. */
  readonly omitted: number;
  readonly subformulas: readonly Row[];
}

export interface Insertion {
  readonly edit: TextEdit;
  /** Of the document, to which the edit applies. */
  readonly version: number;
  /** The id that the inserted check will have. */
  readonly id: string;
}

export interface ExportParams extends CheckId {
  readonly format: ExportFormat;
  /** For DIMACS: the most points that a model may have. */
  readonly points?: number;
}

/** A sentence on why there is no answer, such as that no other model was found. */
export interface Refusal {
  readonly refusal: string;
}

export interface Text {
  readonly text: string;
}

/** For the client to write, all in one folder. The first is the one to open. */
export interface Files {
  readonly files: readonly { readonly uri: string; readonly text: string }[];
}

export const PageRequest = new RequestType<CheckId, Page | Refusal, void>('itl/page');
export const ViewRequest = new RequestType<ViewParams, Layout | Refusal, void>('itl/view');
export const FigureRequest = new RequestType<FigureId, Figure | Refusal, void>('itl/figure');
export const InspectRequest = new RequestType<Inquiry, Rows | Refusal, void>('itl/inspect');
export const SvgRequest = new RequestType<FigureId, Text | Refusal, void>('itl/svg');
export const TimelineRequest = new RequestType<FigureId, Insertion | Refusal, void>('itl/timeline');
export const ExportRequest = new RequestType<ExportParams, Text | Refusal, void>('itl/export');
export const ScenariosRequest = new RequestType<Pick<CheckId, 'uri'>, Files | Refusal, void>(
  'itl/scenarios',
);
