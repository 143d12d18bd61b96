// Files beyond the open one: closed, moved, and in a virtual file system.

import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { hopeless, OVERFLOW } from '../cli/samples.js';
import { openFile, statesOf, until, views, writeFile } from './support.js';

const { executeCommand } = vscode.commands;

async function fileOf(uri: vscode.Uri) {
  return (await views()).testView.controller.items.get(uri.toString());
}

/** Waits until the Testing view shows these states under the file. */
async function shows(uri: vscode.Uri, ...states: (string | undefined)[]) {
  const { marks } = (await views()).testView;
  await until(`${states} for ${uri}`, async () => {
    const items = [...((await fileOf(uri))?.children ?? [])];
    return String(items.map(([, item]) => marks.get(item)?.state ?? 'none')) === String(states);
  });
}

async function move(from: vscode.Uri, name: string) {
  const edit = new vscode.WorkspaceEdit();
  const to = vscode.Uri.joinPath(from, '..', name);
  edit.renameFile(from, to);
  assert.ok(await vscode.workspace.applyEdit(edit));
  return to;
}

describe('a file in the Testing view', () => {
  it('does not pass with an error in it, or with an unknown check', async () => {
    await vscode.workspace.getConfiguration('itl').update('timeLimit', 0.2, true);
    const unknown = await openFile('unknown.itl', hopeless('open', 15));
    await shows(unknown.document.uri, 'errored');
    await executeCommand('workbench.action.closeActiveEditor');
    await vscode.workspace.fs.delete(unknown.document.uri);
    await executeCommand('testing.refreshTests');
    await until('the file to go', async () => !(await fileOf(unknown.document.uri)));
    // Or a later start of the server would check it again, with more time.
    if (!unknown.document.isClosed)
      await vscode.languages.setTextDocumentLanguage(unknown.document, 'plaintext');
    await vscode.workspace.getConfiguration('itl').update('timeLimit', 60, true);
    for (const [name, text, ...states] of [
      ['typo', 'check sat good\nchek wrong: valid q', 'errored', 'passed'],
      ['broken', 'check sat good\nspec S { require <Q> p }', 'passed', 'errored'],
      ['overflow', OVERFLOW, 'errored'],
    ]) {
      await shows((await openFile(`${name}.itl`, text)).document.uri, ...states);
    }
    const { item } = (await views()).statusBar;
    await until('the status bar', () => /error.*1 with an error/.test(item.text));
  });

  it('keeps its results when it is closed, until an import changes', async () => {
    await writeFile('kept-lib.itl', 'def claim = true');
    const { uri } = (await openFile('kept.itl', 'import "kept-lib.itl" check valid claim'))
      .document;
    await shows(uri, 'passed');
    // A document that an extension has shown stays open for minutes, unless its language changes.
    const document = vscode.window.activeTextEditor!.document;
    await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    await until('the server to let go', async () => (await statesOf({ uri })).length === 0);
    await shows(uri, 'passed');
    await writeFile('kept-lib.itl', 'def claim = false');
    await until('the result to go', async () => {
      const [[, item]] = (await fileOf(uri))!.children;
      return (await views()).testView.marks.get(item)?.state !== 'passed';
    });
  });
});

describe('a folder that moves', () => {
  it('takes the imports and the tests along, there and back', async () => {
    const library = await writeFile('lib/a.itl', 'def claim = true\ncheck sat claim');
    const { document } = await openFile('user.itl', 'import "lib/a.itl"\ncheck valid claim');
    await executeCommand('testing.refreshTests');
    await until('the library', () => fileOf(library));
    const moved = await move(vscode.Uri.joinPath(library, '..'), 'shared');
    assert.match(document.getText(), /"shared\/a.itl"/);
    await until('the new item', () => fileOf(vscode.Uri.joinPath(moved, 'a.itl')));
    await move(moved, 'lib');
    assert.match(document.getText(), /"lib\/a.itl"/);
    await until('the old item', () => fileOf(library));
    assert.equal(await fileOf(vscode.Uri.joinPath(moved, 'a.itl')), undefined);
    const [{ result }] = await executeCommand('itl.checkFile', { uri: document.uri.toString() });
    assert.equal(result.outcome, 'pass');
  });
});

describe('a virtual file system', () => {
  it('has its files checked, with their imports', async () => {
    const files = {
      '/lib.itl': 'def claim = true',
      '/a.itl': 'import "lib.itl" check valid claim',
    };
    vscode.workspace.registerFileSystemProvider('memory', {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat({ path }) {
        if (!(path in files)) throw vscode.FileSystemError.FileNotFound();
        return { type: vscode.FileType.File, ctime: 0, mtime: 0, size: files[path].length };
      },
      ...{
        readDirectory: () => [],
        createDirectory() {},
        writeFile() {},
        delete() {},
        rename() {},
      },
      readFile: ({ path }) => new TextEncoder().encode(files[path]),
    } as vscode.FileSystemProvider);
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('memory:/a.itl'));
    await until('a pass', async () => (await statesOf(document))[0]?.result?.outcome === 'pass');
  });
});
