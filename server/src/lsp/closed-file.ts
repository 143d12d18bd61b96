// Loads a file that the editor does not have open, so that it can be listed or checked all the same.

import { URI, UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { decode } from '../language/decode.js';
import { bytesOf } from '../language/imports.js';
import { loadFile } from '../language/load.js';
import { quoted } from '../language/text.js';
import type { ItlSharedServices } from './module.js';

/** Throws, with a sentence for the user, if it cannot be read. */
export async function loadClosed(
  shared: ItlSharedServices,
  given: string,
): Promise<LangiumDocument> {
  const uri = URI.parse(given);
  const name = quoted(UriUtils.basename(uri));
  const refuse = (message: string): never => {
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  };
  const bytes = await bytesOf(shared.workspace.FileSystemProvider, uri);
  if (bytes === 'missing') return refuse(`${name} is not open, and there is no such file.`);
  if (bytes === 'unreadable') return refuse(`The file ${name} cannot be read.`);
  const decoded = decode(bytes);
  if ('code' in decoded) return refuse(`${name}: ${decoded.message}`);
  const [services] = shared.ServiceRegistry.all;
  return (await loadFile(services, uri, decoded.text)).document;
}
