// What a view of the panel is made of. It is plain data, and all its text is shown as text.

import type { Source } from '../../language/lowered.js';
import type { FigureId } from './protocol.js';

/** Where a user is in a view, as JSON. The client keeps it, and sends it with each request. */
export type ViewState =
  | string
  | number
  | boolean
  | null
  | readonly ViewState[]
  | { readonly [key: string]: ViewState | undefined };

export interface Span {
  readonly text: string;
  readonly style?: 'code' | 'strong' | 'faint' | 'pass' | 'fail';
  /** Lit in the editor while the span is pointed at, and opened by a click. */
  readonly source?: Source;
  /** Makes it a button that takes the view to this state. */
  readonly goTo?: ViewState;
}

export type Line = string | Span | readonly (string | Span)[];

export interface Choice {
  readonly text: string;
  /** Without it, the button is disabled. */
  readonly goTo?: ViewState;
}

export interface TableRow {
  readonly cells: readonly Line[];
  readonly isCurrent?: boolean;
}

export interface StepItem {
  /** Such as "3.". It is a button that leads to `goTo`. */
  readonly label: string;
  readonly goTo?: ViewState;
  readonly line: Line;
  readonly depth: number;
  readonly isCurrent: boolean;
}

export interface OfferedFile {
  /** Of its button. */
  readonly label: string;
  readonly extension: string;
  readonly text: string;
}

export type Block =
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'paragraph'; readonly line: Line }
  | { readonly kind: 'list'; readonly items: readonly Line[] }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly TableRow[] }
  | { readonly kind: 'buttons'; readonly choices: readonly Choice[] }
  /** `lit` is lit in the editor when a button has led here. */
  | { readonly kind: 'steps'; readonly items: readonly StepItem[]; readonly lit?: Source }
  /** A button for each, which asks where to save it. */
  | { readonly kind: 'files'; readonly files: readonly OfferedFile[] }
  /** In a font of fixed width, with its spaces. */
  | { readonly kind: 'code'; readonly text: string }
  /** SVG from `picture/`, which escapes its text. */
  | { readonly kind: 'drawing'; readonly svg: string }
  /** A witness with its inspector. `ViewContext.figure` makes it. */
  | { readonly kind: 'figure'; readonly title: string; readonly figure: FigureId };
