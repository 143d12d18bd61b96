// A view is a section of the panel that the server lays out: a table, a stepper, a list of pictures.

import type { Checked } from '../../../checking/verdict.js';
import type { Task } from '../../../core/contract/task.js';
import type { Block, ViewState } from '../blocks.js';
import type { Ask, Exhibit } from '../gallery.js';

export interface ViewContext {
  readonly checked: Checked;
  readonly task: Task;
  /** Whatever takes time is asked of a worker. */
  readonly ask: Ask;
  /** Shows a witness as the check's own is shown. Within one result, a title names one witness. */
  figure(title: string, exhibit: Exhibit): Block;
}

export interface View {
  readonly id: string;
  readonly title: string;
  /** `open` shows it at once, above any picture; `folded` goes below, and waits for a click. */
  offer(checked: Checked): 'open' | 'folded' | undefined;
  /**
   * `state` is the `goTo` that was last pressed, and absent for a new result. It comes from the
   * client, so it may be anything. Throw `Refused` to answer with a sentence.
   */
  show(context: ViewContext, state: ViewState | undefined): Block[] | Promise<Block[]>;
}
