// Loads a text with its imports, outside an editor.

import { URI } from 'langium';
import { decode } from '../language/decode.js';
import { filesFrom, programOf } from '../language/imports.js';
import { loadFile } from '../language/load.js';
import { createItlServices } from '../language/module.js';
import type { ItlServices } from '../language/module.js';
import { FILE_START } from '../language/text.js';
import type { Input } from './checked-file.js';
import { SEVERITY } from './diagnostics.js';
import type { Host } from './host.js';

/** A `path` names a text in the report, and says where its imports are. It need not exist. */
export class InputReader {
  private services?: ItlServices;

  constructor(private readonly host: Host) {}

  async read(path: string, content: string | Uint8Array): Promise<Input> {
    const decoded = typeof content === 'string' ? { text: content } : decode(content);
    if ('code' in decoded) return this.unreadable(path, decoded.message, decoded.code);
    this.services ??= createItlServices(this.host.fileSystem);
    const { document, diagnostics, checks, systems } = await loadFile(
      this.services,
      this.uriOf(path),
      decoded.text,
    );
    const textOf = (uri: string): string => {
      const files = [...filesFrom(document.parseResult.value, programOf(document))];
      const file = files.find(({ $document }) => $document?.uri.toString() === uri);
      return file?.$document?.textDocument.getText() ?? '';
    };
    const sources = [...programOf(document).wanted];
    return { path, uri: document.uri.toString(), diagnostics, checks, systems, sources, textOf };
  }

  unreadable(path: string, message: string, code = 'unreadable-file'): Input {
    const diagnostics = [{ severity: SEVERITY.error, code, message, range: FILE_START }];
    return { path, uri: this.uriOf(path).toString(), diagnostics, checks: [], textOf: () => '' };
  }

  private uriOf(path: string): URI {
    return URI.file(this.host.absolutePath(path));
  }
}
