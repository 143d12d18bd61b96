// The server's files. Those on its own disk it reads itself. Any other, as in a virtual workspace or
// a browser, it asks of a client that has offered to read them.

import { EmptyFileSystemProvider, UriUtils } from 'langium';
import type { FileSystemNode, FileSystemProvider, URI } from 'langium';
import type { Connection } from 'vscode-languageserver';
import type { FileStat } from '../checking/host.js';
import type { LogGuard } from '../language/log-files.js';
import { fromBase64 } from './base64.js';
import { ReadFileRequest, ReadFolderRequest, StatRequest } from './protocol.js';

function cannotWait(): never {
  throw new Error('A client reads files only asynchronously.');
}

export class EditorFiles implements FileSystemProvider {
  constructor(
    private readonly disk: FileSystemProvider,
    private readonly connection: Connection,
    private readonly isOffered: () => boolean,
    readonly refusalOfLog: LogGuard['refusalOfLog'],
  ) {}

  readonly statSync = cannotWait;
  readonly existsSync = cannotWait;
  readonly readBinarySync = cannotWait;
  readonly readFileSync = cannotWait;
  readonly readDirectorySync = cannotWait;

  async stat(uri: URI): Promise<FileSystemNode | FileStat> {
    if (this.isOnDisk(uri)) return this.disk.stat(uri);
    return { ...(await this.client.sendRequest(StatRequest, { uri: uri.toString() })), uri };
  }

  async exists(uri: URI): Promise<boolean> {
    return this.stat(uri).then(Boolean, () => false);
  }

  async readBinary(uri: URI): Promise<Uint8Array> {
    if (this.isOnDisk(uri)) return this.disk.readBinary(uri);
    return fromBase64(await this.client.sendRequest(ReadFileRequest, { uri: uri.toString() }));
  }

  async readFile(uri: URI): Promise<string> {
    return new TextDecoder().decode(await this.readBinary(uri));
  }

  async readDirectory(uri: URI): Promise<FileSystemNode[]> {
    if (this.isOnDisk(uri)) return this.disk.readDirectory(uri);
    const entries = await this.client.sendRequest(ReadFolderRequest, { uri: uri.toString() });
    return entries.map(({ name, ...kind }) => ({ ...kind, uri: UriUtils.joinPath(uri, name) }));
  }

  private isOnDisk({ scheme }: URI): boolean {
    return scheme === 'file' && !(this.disk instanceof EmptyFileSystemProvider);
  }

  private get client(): Connection {
    if (!this.isOffered()) throw new Error('it is not on a disk');
    return this.connection;
  }
}
