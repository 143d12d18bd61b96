// A file of an untrusted workspace could name any file of the user's as a log, and have its first
// line shown in a message. So there a log has to lie in the workspace, once links are followed.

import { URI, UriUtils } from 'langium';
import type { Host } from '../../checking/host.js';
import type { ItlSharedServices } from '../module.js';
import { isWithin } from '../roots.js';

const REFUSAL =
  'This workspace is not trusted, so a log outside it is not read. Move the log into the ' +
  'workspace, or trust the workspace.';

export async function refusalOfLog(
  shared: ItlSharedServices,
  host: Host,
  uri: URI,
): Promise<string | undefined> {
  if (shared.checking.Client.options.untrusted !== true) return undefined;
  const real = async (one: URI): Promise<URI> => {
    if (one.scheme !== 'file' || !host.realPath) return one;
    const path = await host.realPath(one.fsPath).catch(() => undefined);
    if (path !== undefined) return URI.file(path);
    const folder = UriUtils.dirname(one);
    return folder.path === one.path
      ? one
      : UriUtils.joinPath(await real(folder), UriUtils.basename(one));
  };
  const roots = (shared.workspace.WorkspaceManager.workspaceFolders ?? []).map((one) =>
    URI.parse(one.uri),
  );
  if (!roots.some((root) => isWithin(uri, root))) return REFUSAL;
  const [file, ...folders] = await Promise.all([uri, ...roots].map(real));
  return folders.some((folder) => isWithin(file, folder)) ? undefined : REFUSAL;
}
