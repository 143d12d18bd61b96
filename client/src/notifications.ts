// Users' text in VS Code's own widgets, which read some of it as markup.

import { window } from 'vscode';

/** A notification would make `[text](target)` a link, and a check's name may be any formula. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function warn(text: string): void {
  void window.showWarningMessage(withoutLinks(text));
}

/** A label would draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
