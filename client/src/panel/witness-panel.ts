// The witness panel: one webview beside the editor, which follows the check under the cursor. It
// asks the server again whenever that check's state changes, so it needs no state of its own.

import { CancellationTokenSource, commands, Disposable, Uri, ViewColumn, window } from 'vscode';
import type { WebviewPanel } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { COMMANDS } from '../../../server/src/lsp/protocol.js';
import { FigureRequest, InspectRequest } from '../../../server/src/lsp/panel/protocol.js';
import { PageRequest, ViewRequest } from '../../../server/src/lsp/panel/protocol.js';
import type { CheckId, Page, Refusal } from '../../../server/src/lsp/panel/protocol.js';
import type { CheckStates } from '../check-states.js';
import { messageOf, warn } from '../notifications.js';
import { insertTimeline, saveFile, saveSvg } from './actions.js';
import { Follower } from './follower.js';
import { fillWebview } from './html.js';
import type { Answer, FromWebview, ToWebview } from './messages.js';
import { Spotlight } from './spotlight.js';

export const SHOW_WITNESS = 'itl.showWitness';

const VIEW_TYPE = 'itl.witness';
const LONGEST_TITLE = 30;
const NO_CHECK: Refusal = { refusal: 'Put the cursor in a spec or a check of an .itl file.' };
const QUESTIONS = {
  figure: FigureRequest.method,
  inspect: InspectRequest.method,
  view: ViewRequest.method,
};
const ACTIONS = {
  check: COMMANDS.checkFile,
  longer: COMMANDS.runLonger,
  cancel: COMMANDS.cancelChecks,
};

function refusalOf(error: unknown): Refusal {
  return { refusal: messageOf(error) };
}

export class WitnessPanel implements Disposable {
  /** What the webview was last told to show, once its script has started. */
  page?: Page | Refusal;
  private panel?: WebviewPanel;
  private isReady = false;
  private refreshes = 0;
  private readonly questions = new Map<number, CancellationTokenSource>();
  private readonly follower: Follower;
  private readonly spotlight = new Spotlight();
  private readonly subscriptions: Disposable;

  constructor(
    states: CheckStates,
    private readonly client: BaseLanguageClient,
    private readonly extension: Uri,
  ) {
    this.follower = new Follower(states, () => {
      this.spotlight.clear();
      void this.refresh();
    });
    this.subscriptions = Disposable.from(
      this.follower,
      this.spotlight,
      commands.registerCommand(SHOW_WITNESS, (given?: CheckId | Uri) => this.show(given)),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel) => this.adopt(panel),
      }),
      states.onDidChange(({ uri }) => uri === this.follower.check?.uri && this.refresh()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A lens names its check; otherwise the cursor does. */
  private show(given?: CheckId | Uri): void {
    const isNamed = given !== undefined && 'id' in given;
    if (this.panel) this.panel.reveal(undefined, isNamed);
    else {
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      const options = { retainContextWhenHidden: true };
      this.adopt(window.createWebviewPanel(VIEW_TYPE, 'Witness', place, options));
    }
    if (isNamed) this.follower.pin(given);
    else this.follower.follow();
  }

  private adopt(panel: WebviewPanel): void {
    if (this.panel) return void panel.dispose();
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.extension, 'media/icon.png');
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
      this.receive(message).catch((error: unknown) => warn(messageOf(error))),
    );
    panel.onDidDispose(() => {
      [this.panel, this.page, this.isReady] = [undefined, undefined, false];
      this.withdrawAll();
      this.spotlight.clear();
    });
    fillWebview(panel.webview, this.extension);
  }

  private async refresh(): Promise<void> {
    if (!this.isReady) return;
    const turn = ++this.refreshes;
    const { check } = this.follower;
    const page = check
      ? await this.client.sendRequest(PageRequest, check).catch(refusalOf)
      : NO_CHECK;
    if (turn !== this.refreshes || !this.panel) return;
    if (JSON.stringify(page) === JSON.stringify(this.page)) return;
    this.page = page;
    const name = 'name' in page ? [...page.name] : [];
    const short = name.length > LONGEST_TITLE ? [...name.slice(0, LONGEST_TITLE), '…'] : name;
    this.panel.title = name.length > 0 ? `Witness: ${short.join('')}` : 'Witness';
    this.post({ kind: 'page', page });
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }

  private withdrawAll(): void {
    for (const question of this.questions.values()) question.cancel();
    this.questions.clear();
  }

  private async receive(message: FromWebview): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        // The script starts afresh when the panel is moved to another window.
        [this.isReady, this.page] = [true, undefined];
        this.withdrawAll();
        return this.refresh();
      case 'ask':
        return this.ask(message);
      case 'withdraw':
        return this.questions.get(message.ticket)?.cancel();
      case 'light':
        if (!message.source) return this.spotlight.clear();
        return this.spotlight.light(message.source, message.show);
      case 'insert':
        return insertTimeline(this.client, message.figure);
      case 'save':
        return saveSvg(this.client, message.figure);
      case 'save-file':
        return saveFile(message.check, message.file);
      case 'run': {
        const { uri, id } = message.check;
        return commands.executeCommand(ACTIONS[message.action], { uri, ids: [id] });
      }
    }
  }

  private async ask({ ticket, topic, params }: FromWebview & { kind: 'ask' }): Promise<void> {
    const question = new CancellationTokenSource();
    this.questions.set(ticket, question);
    const answer = await this.client
      .sendRequest<Answer>(QUESTIONS[topic], params, question.token)
      .catch(refusalOf);
    if (!question.token.isCancellationRequested) {
      this.post({ kind: 'answer', ticket, answer });
    }
    if (this.questions.get(ticket) === question) this.questions.delete(ticket);
    question.dispose();
  }
}
