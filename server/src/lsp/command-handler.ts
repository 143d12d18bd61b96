// The commands behind the palette, the lenses and the Testing view. Any editor can send them.

import { UriUtils } from 'langium';
import { AbstractExecuteCommandHandler } from 'langium/lsp';
import type { ExecuteCommandAcceptor } from 'langium/lsp';
import { ErrorCodes, Position, ResponseError } from 'vscode-languageserver';
import type { CancellationToken } from 'vscode-languageserver';
import type { ItlSharedServices } from './module.js';
import { APPLY_EDIT, COMMANDS } from './protocol.js';
import type { CheckState, Selection } from './protocol.js';
import { contains } from './ranges.js';
import type { TrackedCheck } from './tracked-check.js';

type Suits = (check: TrackedCheck) => boolean;

/** A bare URI selects its whole document. */
function selectionOf(argument: unknown): Selection {
  const given = typeof argument === 'string' ? { uri: argument } : (argument ?? {});
  const { uri, ids, position } = given as Partial<Selection>;
  if (typeof uri !== 'string') {
    throw new ResponseError(ErrorCodes.InvalidParams, 'The command needs { "uri": DOCUMENT }.');
  }
  return {
    uri: UriUtils.normalize(uri),
    ids: Array.isArray(ids) ? ids : undefined,
    position: Position.is(position) ? position : undefined,
  };
}

function select(
  checks: readonly TrackedCheck[],
  { uri, ids, position }: Selection,
): TrackedCheck[] {
  if (ids) {
    const wanted = new Set(ids);
    return checks.filter(({ id }) => wanted.has(id));
  }
  const here = checks.filter(({ check: { range, subject } }) => {
    const places = subject?.uri === uri ? [range, subject.range] : [range];
    return position && places.some((place) => contains(place, position));
  });
  return here.length > 0 ? here : [...checks];
}

export class CommandHandler extends AbstractExecuteCommandHandler {
  /** The runs whose file is still being read, which a cancellation has to reach too. */
  private readonly orders = new Set<{ selection: Selection; stop: AbortController }>();

  constructor(private readonly shared: ItlSharedServices) {
    super();
  }

  registerCommands(accept: ExecuteCommandAcceptor): void {
    const running = (name: string, mode: 'again' | 'longer', suits: Suits): void =>
      accept(name, ([argument], token) => this.run(selectionOf(argument), mode, suits, token));
    running(COMMANDS.checkFile, 'again', () => true);
    running(COMMANDS.checkSatisfiability, 'again', ({ kind }) => kind === 'satisfiability');
    running(COMMANDS.checkModel, 'again', ({ kind }) => kind === 'model');
    running(COMMANDS.runLonger, 'longer', ({ wantsMoreTime }) => wantsMoreTime);
    accept(COMMANDS.cancelChecks, ([argument]) => this.cancel(argument));
    accept(APPLY_EDIT, ([edit]) => this.shared.lsp.Connection?.workspace.applyEdit({ edit }));
  }

  private async run(
    selection: Selection,
    mode: 'again' | 'longer',
    suits: Suits,
    token: CancellationToken,
  ): Promise<CheckState[]> {
    const { CheckManager } = this.shared.checking;
    const stop = new AbortController();
    const order = { selection, stop };
    this.orders.add(order);
    const listener = token.onCancellationRequested(() => stop.abort());
    if (token.isCancellationRequested) stop.abort();
    try {
      return await CheckManager.visit(selection.uri, async (document) => {
        const checks = select(document.checks.filter(suits), selection);
        this.orders.delete(order);
        stop.signal.addEventListener('abort', () => CheckManager.cancel(checks));
        const cancelled = stop.signal.aborted
          ? new Set(checks)
          : await CheckManager.run(checks, mode);
        return checks.map((one) => ({
          ...one.state,
          ...(cancelled.has(one) && { cancelled: true }),
        }));
      });
    } finally {
      this.orders.delete(order);
      listener.dispose();
    }
  }

  private async cancel(argument: unknown): Promise<CheckState[]> {
    const { CheckManager, Publisher } = this.shared.checking;
    const selection = argument ? selectionOf(argument) : undefined;
    for (const { selection: asked, stop } of this.orders) {
      if (!selection || (selection.uri === asked.uri && !selection.ids)) stop.abort();
    }
    // A save that came just before has not started its checks yet.
    await this.shared.lsp.DocumentUpdateHandler.built();
    const chosen = selection
      ? select(CheckManager.get(selection.uri)?.checks ?? [], selection)
      : CheckManager.all.flatMap(({ checks }) => checks);
    const running = chosen.filter(({ entry }) => entry?.run);
    CheckManager.cancel(chosen);
    Publisher.flush();
    return running.map(({ state }) => state);
  }
}
