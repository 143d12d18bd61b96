// Shows the files of the standard library, read-only, where a definition leads into one.

import { workspace } from 'vscode';
import type { Disposable } from 'vscode';
import { LIBRARY, LIBRARY_SCHEME, libraryPathOf } from '../../server/src/language/library/index.js';

export function showLibrary(): Disposable {
  return workspace.registerTextDocumentContentProvider(LIBRARY_SCHEME, {
    provideTextDocumentContent: (uri) => LIBRARY.get(libraryPathOf(uri) ?? ''),
  });
}
