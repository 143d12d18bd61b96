// Answers the panel. Every request names the result that it is about, so none is answered for text
// that has changed since; and whatever takes time is done in the worker pool.

import { URI, UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import type { CancellationToken, Connection, RequestType } from 'vscode-languageserver';
import { NOT_CHECKED, witnessTitle } from '../../checking/explanation.js';
import { isLine } from '../../checking/inspection/timeline-text.js';
import type { Checked } from '../../checking/verdict.js';
import { isExportFormat } from '../../core/export/formats.js';
import type { Task } from '../../core/contract/task.js';
import type { File } from '../../language/generated/ast.js';
import type { ItlSharedServices } from '../module.js';
import type { TrackedCheck } from '../tracked-check.js';
import type { Block } from './blocks.js';
import { Gallery } from './gallery.js';
import type { Ask, Exhibit } from './gallery.js';
import { insertionOf } from './insertion.js';
import { pageResultOf } from './page.js';
import { ExportRequest, FigureRequest, InspectRequest, PageRequest } from './protocol.js';
import { ScenariosRequest, SvgRequest, TimelineRequest, ViewRequest } from './protocol.js';
import type { CheckId, ExportParams, Figure, FigureId, Inquiry, Insertion } from './protocol.js';
import type { Layout, Page, Refusal, ResultId, Rows, Text, ViewParams } from './protocol.js';
import { Refused } from './refused.js';
import { Subformulas } from './rows.js';
import { scenariosOf } from './scenarios.js';
import { VIEWS } from './views/index.js';

interface Found extends Exhibit {
  readonly checked: Checked;
  readonly title: string;
}

/** A short time limit for checks must not cut short a picture or an export. */
const LEAST_MILLISECONDS = 10_000;
const CHANGED = 'The check has changed since this was drawn.';

export class WitnessService {
  /** Numbers the lowered checks, which every edit renews, also one of an import. */
  private readonly versions = new WeakMap<object, number>();
  private latestVersion = 0;

  constructor(private readonly shared: ItlSharedServices) {}

  listen(connection: Connection): void {
    const on = <P, R>(
      type: RequestType<P, R | Refusal, void>,
      answer: (params: P, ask: Ask) => R | Promise<R>,
    ): void => {
      connection.onRequest(type.method, async (params: P, token: CancellationToken) => {
        await this.shared.lsp.DocumentUpdateHandler.built();
        try {
          return await answer(params, this.asker(token));
        } catch (error) {
          if (error instanceof Refused) return { refusal: error.message };
          throw error;
        }
      });
    };
    on(PageRequest, (params) => this.page(params));
    on(ViewRequest, (params, ask) => this.view(params, ask));
    on(FigureRequest, (params, ask) => this.figure(params, ask));
    on(InspectRequest, (params, ask) => this.inspect(params, ask));
    on(SvgRequest, (params, ask) => this.svg(params, ask));
    on(TimelineRequest, (params, ask) => this.timeline(params, ask));
    on(ScenariosRequest, ({ uri }, ask) => scenariosOf(this.shared, uri, ask));
    on(ExportRequest, (params, ask) => this.export(params, ask));
  }

  private page(params: CheckId): Page {
    const { uri, id, check, checked, state } = this.tracked(params);
    if (!this.versions.has(check)) this.versions.set(check, ++this.latestVersion);
    const version = this.versions.get(check) ?? 0;
    const result = checked && pageResultOf(checked, Gallery.of(checked.result).revision);
    return { uri, id, name: check.name, status: state.status, version, result };
  }

  private async view({ view: name, state, ...result }: ViewParams, ask: Ask): Promise<Layout> {
    const { checked, task, gallery } = this.resultOf(result);
    const view = VIEWS.find((one) => one.id === name && one.offer(checked));
    if (!view) throw new Refused('This result has no such view.');
    const figure = (title: string, exhibit: Exhibit): Block => {
      gallery.lend(title, exhibit);
      return { kind: 'figure', title, figure: { ...result, exhibit: title, variant: 0 } };
    };
    return { blocks: await view.show({ checked, task, ask, figure }, state) };
  }

  private async figure(params: FigureId, ask: Ask): Promise<Figure> {
    const { task, witness, title, checked, isPartial } = await this.find(params, ask);
    const isOfFormula = task.kind === 'satisfiability' && !isPartial;
    // Where a rule looks beyond its counterexample, another one would not show the offence.
    const isPlainPath =
      task.kind === 'system' && !('explanation' in witness && witness.explanation);
    return {
      ...(await ask({ kind: 'draw', task, witness })),
      title,
      canVary:
        params.exhibit === undefined &&
        (isOfFormula || (checked.result.verdict === 'fails' && isPlainPath)),
      canInsert: isOfFormula && isLine(witness) && params.without === undefined,
    };
  }

  private async inspect(params: Inquiry, ask: Ask): Promise<Rows> {
    const { task, witness, checked } = await this.find(params, ask);
    const subformulas = Subformulas.of(checked.check);
    const { table, roots: all } = subformulas.outline;
    const { node, interval, without } = params;
    if (node !== undefined && !(node in table.roots)) throw new Refused(CHANGED);
    const conflict = without === undefined ? undefined : checked.result.conflict?.requirements;
    const roots = node === undefined ? (conflict?.map((index) => all[index]) ?? all) : [node];
    const nodes = subformulas.skeletons;
    const question = { task, witness, table, nodes, roots, withSubformulas: node === undefined };
    const { inspection } = await ask({ kind: 'inspect', ...question, interval });
    if (!inspection) throw new Refused('These two points are not the ends of an interval.');
    return subformulas.rowsOf(inspection, roots.length);
  }

  private async svg(params: FigureId, ask: Ask): Promise<Text> {
    const { task, witness, title, checked } = await this.find(params, ask);
    return ask({ kind: 'svg', task, witness, title: `${title}: ${checked.check.name}` });
  }

  private async timeline(params: FigureId, ask: Ask): Promise<Insertion> {
    const { task, witness, checked } = await this.find(params, ask);
    const uri = URI.parse(params.uri);
    const document = this.shared.workspace.LangiumDocuments.getDocument(uri);
    if (!document || this.tracked(params).check !== checked.check) throw new Refused(CHANGED);
    if (task.kind !== 'satisfiability' || !isLine(witness) || params.without !== undefined) {
      throw new Refused('Only a finite model of the whole formula can be written as a timeline.');
    }
    const services = this.shared.ServiceRegistry.getServices(uri);
    const check = { ...checked.check, task };
    return insertionOf(services, document as LangiumDocument<File>, check, witness);
  }

  private async export(params: ExportParams, ask: Ask): Promise<Text | Refusal> {
    const { name, claim, range, nameRange, orderRange, subject, task } = this.tracked(params).check;
    const { format, points } = params;
    if (!task) throw new Refused(NOT_CHECKED);
    if (!isExportFormat(format)) throw new Refused(`There is no format "${format}".`);
    if (points !== undefined && !(Number.isInteger(points) && points > 0)) {
      throw new Refused('The number of points has to be a positive integer.');
    }
    const check = { name, claim, range, nameRange, orderRange, subject };
    const source = UriUtils.basename(URI.parse(params.uri));
    return ask({ kind: 'export', task, check, source, format, points });
  }

  private tracked({ uri, id }: CheckId): TrackedCheck {
    const document = this.shared.checking.CheckManager.get(UriUtils.normalize(uri));
    const tracked = document?.checks.find((check) => check.id === id);
    if (!tracked) throw new Refused('That check is no longer in an open file.');
    return tracked;
  }

  private resultOf(params: ResultId): { checked: Checked; task: Task; gallery: Gallery } {
    const { checked } = this.tracked(params);
    const gallery = checked && Gallery.of(checked.result);
    if (!checked?.check.task || gallery?.revision !== params.revision) throw new Refused(CHANGED);
    return { checked, task: checked.check.task, gallery };
  }

  private async find(params: FigureId, ask: Ask): Promise<Found> {
    const { checked, task, gallery } = this.resultOf(params);
    const exhibit = await gallery.exhibit(checked, task, params, ask);
    const left =
      params.without === undefined ? undefined : checked.check.requirements[params.without];
    return {
      ...exhibit,
      checked,
      title: params.exhibit ?? (left ? `Model without ${left.name}` : witnessTitle(checked)),
    };
  }

  private asker(token: CancellationToken): Ask {
    const { CheckManager, Client } = this.shared.checking;
    return async (request) => {
      const limit = await Client.timeLimit();
      const isSearch = request.kind === 'decide' || request.kind === 'another';
      const milliseconds = isSearch ? limit : Math.max(limit, LEAST_MILLISECONDS);
      const controller = new AbortController();
      if (token.isCancellationRequested) controller.abort();
      const listener = token.onCancellationRequested(() => controller.abort());
      const options = { milliseconds, signal: controller.signal };
      const completion = await CheckManager.pool.run(request, options);
      listener.dispose();
      if (completion.status === 'done') return completion.reply;
      const isFault = completion.status === 'fault';
      throw new Refused(isFault ? `No answer: ${completion.reason}.` : 'It was cancelled.');
    };
  }
}
