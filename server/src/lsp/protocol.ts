// What this server adds to the Language Server Protocol. The VS Code client imports this file.

import { NotificationType, RequestType } from 'vscode-languageserver-protocol';
import type { Position, Range } from 'vscode-languageserver-protocol';
import type { Outcome, Verdict } from '../checking/report.js';

export interface InitializationOptions {
  /** In seconds, for clients that have no settings. The setting `itl.timeLimit` overrides it. */
  readonly timeLimit?: number;
  /** The client wants `itl/checks`, and shows progress itself. */
  readonly checkStates?: boolean;
  /** The client answers `itl/stat`, `itl/readFile` and `itl/readFolder`. */
  readonly readsFiles?: boolean;
  /** The user does not trust the workspace, so no log outside it is read. */
  readonly untrusted?: boolean;
}

export interface CheckState {
  /** Unique in its document, and unchanged by edits that keep the check's name. */
  readonly id: string;
  readonly name: string;
  /** A `model` check is one of a system or a timeline. */
  readonly kind: 'satisfiability' | 'model';
  readonly range: Range;
  /** `broken` if it has an error, `idle` if it has not run since its meaning changed. */
  readonly status: 'broken' | 'idle' | 'queued' | 'running' | 'done';
  /** While it runs: what has been established so far. */
  readonly established?: string;
  /** Its last result, which stays while it runs again. */
  readonly result?: CheckResult;
  /** Only in the answer to a command: this run was cancelled, so any result is an earlier one. */
  readonly cancelled?: boolean;
}

export interface CheckResult {
  readonly outcome: Outcome;
  readonly verdict: Verdict;
  /** A sentence that gives the verdict; for a failure, also the witness, on further lines. */
  readonly message: string;
  readonly milliseconds: number;
  /** The time limit ended it, so a longer run may go further. */
  readonly timedOut: boolean;
  /** Of a log, as in "707 of 1,050 cases fail". */
  readonly counts?: string;
  /** The panel can step through its system. */
  readonly isOfSystem?: boolean;
}

export interface DocumentChecks {
  readonly uri: string;
  /** In the order of the text. Empty once the document is closed. */
  readonly checks: readonly CheckState[];
  /** The first errors of the text. With any, the file does not pass, whatever its checks say. */
  readonly errors: readonly TextError[];
  /** The other files on which the verdicts depend. */
  readonly imports: readonly string[];
  /** The server no longer follows the document. The file still has the checks that it had. */
  readonly isClosed?: boolean;
}

export interface TextError {
  readonly range: Range;
  readonly message: string;
}

export interface OfFile {
  readonly uri: string;
}

/** From the server, whenever the state or the place of a document's checks has changed. */
export const ChecksNotification = new NotificationType<DocumentChecks>('itl/checks');

/** To the server: the checks of a file, open or not, without running them. */
export const ListRequest = new RequestType<OfFile, DocumentChecks, void>('itl/list');

export interface FileKind {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
}

type Stat = FileKind & { readonly size: number; readonly mtime: number };
type FolderEntry = FileKind & { readonly name: string };

/** From the server, for what is not on its disk. A file's bytes come in base64. */
export const StatRequest = new RequestType<OfFile, Stat, void>('itl/stat');
export const ReadFileRequest = new RequestType<OfFile, string, void>('itl/readFile');
export const ReadFolderRequest = new RequestType<OfFile, FolderEntry[], void>('itl/readFolder');

/** Carries a quick fix, as its `WorkspaceEdit`, for a client whose code actions are commands. */
export const APPLY_EDIT = 'itl.applyEdit';

/**
 * The commands of `workspace/executeCommand`. Each takes one `Selection` and answers, once they
 * have ended, with the `CheckState`s of the checks that it chose. A file need not be open.
 */
export const COMMANDS = {
  checkFile: 'itl.checkFile',
  checkSatisfiability: 'itl.checkSatisfiability',
  checkModel: 'itl.checkModel',
  runLonger: 'itl.runLonger',
  /** Without a selection, cancels in all documents. */
  cancelChecks: 'itl.cancelChecks',
} as const;

/** With neither `ids` nor a check at `position`, all checks of the document that suit the command. */
export interface Selection {
  readonly uri: string;
  readonly ids?: readonly string[];
  readonly position?: Position;
}
