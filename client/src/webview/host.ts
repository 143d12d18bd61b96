// The webview's line to the extension.

import type { Source } from '../../../server/src/language/lowered.js';
import type { Page, Refusal } from '../../../server/src/lsp/panel/protocol.js';
import type { FromWebview, Questions, ToWebview } from '../panel/messages.js';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const api = acquireVsCodeApi();
const waiting = new Map<number, (answer: unknown) => void>();
let tickets = 0;

export function tell(message: FromWebview): void {
  api.postMessage(message);
}

export function light(source?: Source, show?: 'scroll' | 'open'): void {
  tell({ kind: 'light', source: source && { uri: source.uri, range: source.range }, show });
}

export function lightWhilePointed(element: HTMLElement, source: Source): void {
  element.addEventListener('mouseenter', () => light(source));
  element.addEventListener('focusin', () => light(source, 'scroll'));
  for (const leaving of ['mouseleave', 'focusout']) {
    element.addEventListener(leaving, () => light());
  }
}

/** Resolves to nothing once the signal withdraws it, which also stops the server's work. */
export function ask<Topic extends keyof Questions>(
  topic: Topic,
  params: Questions[Topic]['params'],
  signal: AbortSignal,
): Promise<Questions[Topic]['answer'] | Refusal | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  const ticket = ++tickets;
  return new Promise((resolve) => {
    const withdraw = (): void => {
      waiting.delete(ticket);
      tell({ kind: 'withdraw', ticket });
      resolve(undefined);
    };
    signal.addEventListener('abort', withdraw);
    waiting.set(ticket, (answer) => {
      signal.removeEventListener('abort', withdraw);
      waiting.delete(ticket);
      resolve(answer as Questions[Topic]['answer']);
    });
    tell({ kind: 'ask', ticket, topic, params });
  });
}

/** Of the questions that use its signals, only the latest is wanted. */
export class Latest {
  private controller = new AbortController();

  next(): AbortSignal {
    this.withdraw();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  withdraw(): void {
    this.controller.abort();
  }
}

export function connect(show: (page: Page | Refusal) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if (data.kind === 'page') show(data.page);
    else if (data.kind === 'answer') waiting.get(data.ticket)?.(data.answer);
  });
  tell({ kind: 'ready' });
}
