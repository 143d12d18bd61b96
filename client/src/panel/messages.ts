// What the witness panel and the script in its webview say to each other.

import type { Source } from '../../../server/src/language/lowered.js';
import type { OfferedFile } from '../../../server/src/lsp/panel/blocks.js';
import type { CheckId, Figure, FigureId } from '../../../server/src/lsp/panel/protocol.js';
import type { Inquiry, Page, Refusal, Rows } from '../../../server/src/lsp/panel/protocol.js';
import type { Layout, ResultId, ViewParams } from '../../../server/src/lsp/panel/protocol.js';

/** The requests that the panel passes on to the server. */
export interface Questions {
  readonly figure: { readonly params: FigureId; readonly answer: Figure };
  readonly inspect: { readonly params: Inquiry; readonly answer: Rows };
  readonly view: { readonly params: ViewParams; readonly answer: Layout };
}

export type Answer = Questions[keyof Questions]['answer'] | Refusal;

export type Action = 'check' | 'longer' | 'cancel';

export type FromWebview =
  | { readonly kind: 'ready' }
  | {
      readonly kind: 'ask';
      readonly ticket: number;
      readonly topic: keyof Questions;
      readonly params: ResultId;
    }
  | { readonly kind: 'withdraw'; readonly ticket: number }
  /** Without a source, the light goes out. `open` also shows a file that is not visible. */
  | { readonly kind: 'light'; readonly source?: Source; readonly show?: 'scroll' | 'open' }
  | { readonly kind: 'insert'; readonly figure: FigureId }
  | { readonly kind: 'save'; readonly figure: FigureId }
  | { readonly kind: 'save-file'; readonly check: CheckId; readonly file: OfferedFile }
  | { readonly kind: 'run'; readonly action: Action; readonly check: CheckId };

export type ToWebview =
  | { readonly kind: 'page'; readonly page: Page | Refusal }
  | { readonly kind: 'answer'; readonly ticket: number; readonly answer: Answer };
