// The files of a document's scenarios, where `itl scenarios` would put them. The client writes them.

import { URI, UriUtils } from 'langium';
import { SEVERITY } from '../../checking/diagnostics.js';
import { FileNames } from '../../checking/file-names.js';
import { isSpecCheck } from '../../checking/scenarios/examples.js';
import { scenarioFiles } from '../../checking/scenarios/files.js';
import { loadFile } from '../../language/load.js';
import type { ItlSharedServices } from '../module.js';
import type { Ask } from './gallery.js';
import type { Files } from './protocol.js';
import { Refused } from './refused.js';

export async function scenariosOf(
  shared: ItlSharedServices,
  given: string,
  ask: Ask,
): Promise<Files> {
  const uri = URI.parse(given);
  const analysis = shared.checking.CheckManager.get(UriUtils.normalize(given))?.analysis;
  const document = shared.workspace.LangiumDocuments.getDocument(uri);
  if (!analysis || !document) throw new Refused('That file is not open.');
  if (analysis.diagnostics.some(({ severity }) => severity === SEVERITY.error)) {
    throw new Refused('First mend the errors in this file.');
  }
  const specs = analysis.checks.filter(isSpecCheck);
  if (specs.length === 0) throw new Refused('This file has no spec.');
  const source = UriUtils.basename(uri);
  const names = new FileNames();
  const stemFor = (name: string): string => names.stemFor(source.replace(/\.[^.]*$/, ''), name);
  const fileOf = (name: string): URI => UriUtils.joinPath(UriUtils.dirname(uri), 'scenarios', name);
  const target = fileOf(`${stemFor('scenarios')}.itl`);
  const { itl, scenarios } = await scenarioFiles(specs, {
    ask,
    load: (text) => loadFile(shared.ServiceRegistry.getServices(uri), target, text),
    importPath: `../${source}`,
    source: document.textDocument.getText(),
  });
  const others = scenarios.flatMap(({ name, csv, svg }) => {
    const stem = stemFor(name);
    return Object.entries({ csv, svg }).map(([kind, text]) => {
      return { uri: fileOf(`${stem}.${kind}`).toString(), text };
    });
  });
  return { files: [{ uri: target.toString(), text: itl }, ...others] };
}
