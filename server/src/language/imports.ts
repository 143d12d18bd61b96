// Linking a file means loading what it imports. A file that Langium already holds, such as one
// open in the editor, is used as it is; any other is read afresh, so that nothing goes stale.

import { DefaultLangiumDocumentFactory, DefaultLinker } from 'langium';
import { URI, UriUtils } from 'langium';
import type { FileSystemProvider, LangiumCoreServices, LangiumDocument } from 'langium';
import type { LangiumSharedCoreServices } from 'langium';
import type { Code } from './codes.js';
import { decode } from './decode.js';
import type { File, Import, Log } from './generated/ast.js';
import { LIBRARY, libraryPathOf, libraryUri } from './library/index.js';
import { inDigits, LIMITS } from './limits.js';
import { findLog } from './log-files.js';
import type { LogFile } from './log-files.js';
import { quoted } from './text.js';

export interface ImportFailure {
  readonly code: Code;
  readonly message: string;
}

/** A file with everything that it imports, directly or not. */
export interface Program {
  readonly root: File;
  readonly targets: ReadonlyMap<Import, File | ImportFailure>;
  /** Absent until the file is linked. */
  readonly logs?: ReadonlyMap<Log, LogFile>;
  /** The URIs of all imports and logs, missing ones included. */
  readonly wanted: ReadonlySet<string>;
}

const programs = new WeakMap<File, Program>();

/** As of the last time that the document was linked. */
export function programOf(document: LangiumDocument): Program {
  const root = document.parseResult.value as File;
  const program = programs.get(root) ?? { root, targets: new Map(), wanted: new Set() };
  programs.set(root, program);
  return program;
}

export function importsOf(file: File): Import[] {
  return file.statements.filter((statement) => statement.$type === 'Import');
}

/** The file and those that it imports, directly or not; the nearest come first. */
export function filesFrom(file: File, { targets }: Program): Set<File> {
  const files = new Set([file]);
  for (const importer of files) {
    for (const statement of importsOf(importer)) {
      const target = targets.get(statement);
      if (target && '$type' in target) files.add(target);
    }
  }
  return files;
}

/** Where an import points. A path is relative to the importing file, with either kind of slash. */
export function importedUri(importer: URI, path: string): URI {
  if (LIBRARY.has(path)) return URI.parse(libraryUri(path));
  const slashed = path.replaceAll('\\', '/');
  if (/^[a-z]:\//i.test(slashed)) return URI.file(slashed);
  return UriUtils.resolvePath(UriUtils.dirname(importer), slashed);
}

/** `load` is asked once for each import, and told how many files came before it. */
export async function linkWith(
  document: LangiumDocument,
  load: (uri: URI, count: number) => Promise<File | ImportFailure> | File | ImportFailure,
  find = (uri: URI): Promise<LogFile> | LogFile => ({ uri: uri.toString() }),
): Promise<void> {
  const root = document.parseResult.value as File;
  const loaded = new Map<string, File | ImportFailure>([[document.uri.toString(), root]]);
  const targets = new Map<Import, File | ImportFailure>();
  const logs = new Map<Log, LogFile>();
  for (const file of loaded.values()) {
    if (!('$type' in file)) continue;
    for (const log of file.statements.filter((statement) => statement.$type === 'Log')) {
      logs.set(log, await find(importedUri((file.$document ?? document).uri, log.path)));
    }
    for (const statement of importsOf(file)) {
      const uri = importedUri((file.$document ?? document).uri, statement.path);
      const target = loaded.get(uri.toString()) ?? (await load(uri, loaded.size));
      loaded.set(uri.toString(), target);
      targets.set(statement, target);
    }
  }
  const wanted = new Set([...loaded.keys(), ...[...logs.values()].map(({ uri }) => uri)]);
  programs.set(root, { root, targets, logs, wanted });
}

export class ImportLinker extends DefaultLinker {
  private readonly shared: LangiumSharedCoreServices;
  private readonly library = new Map<string, File>();

  constructor(services: LangiumCoreServices) {
    super(services);
    this.shared = services.shared;
  }

  override link(document: LangiumDocument): Promise<void> {
    return linkWith(
      document,
      (uri, count) => this.load(uri, count),
      (uri) => findLog(this.shared.workspace.FileSystemProvider, uri),
    );
  }

  private async load(uri: URI, count: number): Promise<File | ImportFailure> {
    const { LangiumDocuments, LangiumDocumentFactory, FileSystemProvider } = this.shared.workspace;
    if (count > LIMITS.imports) {
      const message = `Too many files are imported: the limit is ${inDigits(LIMITS.imports)}.`;
      return { code: 'too-many-imports', message };
    }
    const path = libraryPathOf(uri);
    if (path !== undefined) {
      const file =
        this.library.get(path) ??
        LangiumDocumentFactory.fromString<File>(LIBRARY.get(path) ?? '', uri).parseResult.value;
      this.library.set(path, file);
      return file;
    }
    const name = quoted(UriUtils.basename(uri));
    if (UriUtils.extname(uri) !== '.itl') {
      const message = `Only .itl files, "std" and "std/itl" can be imported, not ${name}.`;
      return { code: 'missing-import', message };
    }
    const held = LangiumDocuments.getDocument(uri);
    if (held) return held.parseResult.value as File;
    const bytes = await bytesOf(FileSystemProvider, uri);
    if (bytes === 'missing') {
      const advice =
        UriUtils.basename(uri) === 'std.itl'
          ? ' For the standard library, write import "std".'
          : '';
      return { code: 'missing-import', message: `There is no file ${name} at this path.${advice}` };
    }
    if (bytes === 'unreadable') {
      return { code: 'unreadable-file', message: `The file ${name} cannot be read.` };
    }
    const decoded = decode(bytes);
    if ('code' in decoded) return { code: decoded.code, message: `${name}: ${decoded.message}` };
    return LangiumDocumentFactory.fromString<File>(decoded.text, uri).parseResult.value;
  }
}

export async function bytesOf(
  fileSystem: FileSystemProvider,
  uri: URI,
): Promise<Uint8Array | 'missing' | 'unreadable'> {
  let exists = false;
  try {
    exists = (await fileSystem.stat(uri)).isFile;
    return exists ? await fileSystem.readBinary(uri) : 'missing';
  } catch {
    return exists ? 'unreadable' : 'missing';
  }
}

/** Reads the files of a workspace in any encoding that `decode` knows. */
export class DecodingDocumentFactory extends DefaultLangiumDocumentFactory {
  protected override readonly fileSystemProvider: FileSystemProvider;

  constructor(services: LangiumSharedCoreServices) {
    super(services);
    const fileSystem = services.workspace.FileSystemProvider;
    const readFile = async (uri: URI): Promise<string> => {
      const bytes = await fileSystem.readBinary(uri);
      const decoded = decode(bytes);
      if ('text' in decoded) return decoded.text;
      // Enough of a refused file for the parser to refuse it for the same reason.
      return new TextDecoder('latin1').decode(bytes.subarray(0, LIMITS.fileSize + 1));
    };
    this.fileSystemProvider = Object.assign(Object.create(fileSystem) as FileSystemProvider, {
      readFile,
    });
  }
}
