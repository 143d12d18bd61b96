// Specs and checks in the Testing view, with marks in the gutter. The view mirrors the server's
// states, so a check that runs on save shows here just as one that is run from here. The server
// reads closed files itself, and their results stay.

import { Disposable, TestRunProfileKind, TestRunRequest, tests } from 'vscode';
import type { CancellationToken, TestItem, TestRun } from 'vscode';
import { ExecuteCommandRequest } from 'vscode-languageclient';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { COMMANDS, ListRequest } from '../../server/src/lsp/protocol.js';
import type { CheckState, DocumentChecks, Selection } from '../../server/src/lsp/protocol.js';
import { isUnderWay, strayErrors } from './check-states.js';
import type { CheckStates } from './check-states.js';
import { documentOf } from './editors.js';
import { messageOf } from './notifications.js';
import { ERRORS, TestItems } from './test-items.js';
import { CANCELLED, isFinal, markOf, markOfErrors, report } from './test-marks.js';
import type { Mark } from './test-marks.js';

/** Enough to keep all cores busy, and few enough that the server holds little. */
const FILES_AT_ONCE = 16;
/** VS Code forgets all but its last 128 runs, and each save makes one. */
const RUNS_BETWEEN_REMINDERS = 100;
/** A check that ends sooner is never shown as under way, which spares the view most of its work. */
const QUIET_MILLISECONDS = 300;

interface Current {
  readonly run: TestRun;
  /** Nobody asked for it here. */
  readonly isOwn: boolean;
  readonly told: Map<TestItem, Mark>;
}

export class TestView implements Disposable {
  readonly controller = tests.createTestController('itl', 'ITL');
  /** What the view shows of each item, unless that is out of date. */
  readonly marks = new WeakMap<TestItem, Mark>();
  private readonly items = new TestItems(this.controller, (file) => this.touched(file));
  /** For each document, the run that its results go to. */
  private readonly runs = new Map<string, Current>();
  private runCount = 0;
  private readonly subscriptions: Disposable;

  constructor(
    states: CheckStates,
    private readonly client: BaseLanguageClient,
  ) {
    const { controller, items } = this;
    controller.createRunProfile('Check', TestRunProfileKind.Run, this.run.bind(this), true);
    controller.refreshHandler = () => items.discover();
    controller.resolveHandler = (file) => (file ? this.list(file) : items.discover());
    const listener = states.onDidChange((document) => this.mirror(document));
    this.subscriptions = Disposable.from(listener, items, controller);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** The answer comes as a notification too, which is mirrored. */
  private async list(file: TestItem): Promise<void> {
    const { checks, errors } = await this.client
      .sendRequest(ListRequest, { uri: file.id })
      .catch(() => ({ checks: [], errors: [] }));
    if (checks.length + errors.length === 0) file.children.replace([]);
  }

  /** The server follows an open file itself. */
  private touched(file: TestItem): void {
    if (documentOf(file.id) || this.runs.has(file.id)) return;
    for (const [, item] of file.children) this.outdate(item);
    void this.list(file);
  }

  private mirror(document: DocumentChecks): void {
    const { uri, checks, isClosed } = document;
    if (isClosed) void this.items.close(uri);
    else this.mirrorChecks(document);
    const current = this.runs.get(uri);
    if (current?.isOwn && !checks.some(isUnderWay)) {
      this.runs.delete(uri);
      this.abandon(current);
      current.run.end();
    }
  }

  private mirrorChecks(document: DocumentChecks): void {
    const file = this.items.update(document, this.client.protocol2CodeConverter);
    if (!file) return;
    const open = documentOf(file.id);
    // Errors come and go while a line is typed, so they count once it is saved or run.
    const isSettled = !open?.isDirty || this.runs.get(file.id)?.isOwn === false;
    const errors = file.children.get(ERRORS);
    if (errors && isSettled) this.show(errors, markOfErrors(strayErrors(document)));
    for (const check of document.checks) {
      const item = file.children.get(check.id);
      const mark = markOf(check, document);
      if (item && mark && (isSettled || check.result || isUnderWay(check))) this.show(item, mark);
      else if (item && open && isFinal(this.marks.get(item))) this.outdate(item);
    }
  }

  private outdate(item: TestItem): void {
    if (this.marks.delete(item)) this.controller.invalidateTestResults(item);
  }

  private show(item: TestItem, mark: Mark): void {
    if (JSON.stringify(mark) !== JSON.stringify(this.marks.get(item))) this.tell(item, mark);
  }

  private tell(item: TestItem, mark: Mark, { run, told } = this.runFor(item.parent ?? item)): void {
    if (JSON.stringify(mark) === JSON.stringify(told.get(item))) return;
    this.marks.set(item, mark);
    told.set(item, mark);
    if (isFinal(mark)) report(run, item, mark);
    else setTimeout(() => told.get(item) === mark && report(run, item, mark), QUIET_MILLISECONDS);
  }

  /** Ends the checks of a run that were left under way. An edit is no cancellation to speak of. */
  private abandon({ run, told }: Current): void {
    for (const [item, mark] of told) {
      if (isFinal(mark)) continue;
      this.marks.set(item, CANCELLED);
      told.set(item, CANCELLED);
      report(run, item, CANCELLED);
      if (documentOf(item.parent?.id)?.isDirty) this.outdate(item);
    }
  }

  /** Results that nobody asked for here get a run of their own, which does not take the focus. */
  private runFor(file: TestItem): Current {
    const known = this.runs.get(file.id);
    if (known) return known;
    if (++this.runCount % RUNS_BETWEEN_REMINDERS === 0) this.remind();
    const run = this.quietRun([file]);
    run.token.onCancellationRequested(() => this.execute(COMMANDS.cancelChecks, { uri: file.id }));
    const current = { run, isOwn: true, told: new Map() };
    this.runs.set(file.id, current);
    return current;
  }

  private quietRun(files: readonly TestItem[]): TestRun {
    const request = new TestRunRequest(files, [], undefined, false, true);
    return this.controller.createTestRun(request, undefined, false);
  }

  private remind(): void {
    const files = [...this.controller.items].map(([, file]) => file);
    const run = this.quietRun(files);
    for (const [, item] of files.flatMap((file) => [...file.children])) {
      const mark = this.marks.get(item);
      if (mark && isFinal(mark)) report(run, item, mark);
    }
    run.end();
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (++this.runCount % RUNS_BETWEEN_REMINDERS === 0) this.remind();
    const run = this.controller.createTestRun(request);
    if (!request.include) await this.items.discover();
    const files = this.items.filesOf(request).values();
    const work = async (): Promise<void> => {
      for (const file of files) {
        if (!token.isCancellationRequested) await this.runFile(file, request, run, token);
      }
    };
    await Promise.allSettled(Array.from({ length: FILES_AT_ONCE }, work));
    run.end();
  }

  private async runFile(
    file: TestItem,
    request: TestRunRequest,
    run: TestRun,
    token: CancellationToken,
  ): Promise<void> {
    const uri = file.id;
    const earlier = this.runs.get(uri);
    // This run takes over what is under way.
    earlier?.told.clear();
    if (earlier?.isOwn) earlier.run.end();
    const current = { run, isOwn: false, told: new Map() };
    this.runs.set(uri, current);
    try {
      const selection = { uri, ids: this.items.idsOf(file, request) };
      const checks = await this.execute(COMMANDS.checkFile, selection, token);
      // What has not changed has not been told to this run.
      for (const { id, cancelled } of [{ id: ERRORS, cancelled: false }, ...checks]) {
        const item = file.children.get(id);
        const mark = item && (cancelled ? CANCELLED : this.marks.get(item));
        if (mark && !current.told.has(item)) this.tell(item, mark, current);
      }
    } catch (error) {
      if (token.isCancellationRequested) return;
      file.children.replace([]);
      report(run, file, { state: 'errored', text: messageOf(error) });
    } finally {
      this.abandon(current);
      if (this.runs.get(uri) === current) this.runs.delete(uri);
    }
  }

  private async execute(
    command: string,
    selection: Selection,
    token?: CancellationToken,
  ): Promise<CheckState[]> {
    const params = { command, arguments: [selection] };
    return (await this.client.sendRequest(
      ExecuteCommandRequest.type,
      params,
      token,
    )) as CheckState[];
  }
}
