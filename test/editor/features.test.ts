// The language features and the panel's side in the extension, through VS Code's own commands.

import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { CONFLICT, SYSTEM } from '../cli/samples.js';
import { errorsOf, lensesOf, openFile, rangeOf, statesOf, until, views } from './support.js';

const { executeCommand } = vscode.commands;

function moveTo(editor: vscode.TextEditor, text: string) {
  const { start } = rangeOf(editor.document, text);
  editor.selection = new vscode.Selection(start, start);
}

describe('rename', () => {
  it('changes a letter in formulas and timelines, and nothing in comments', async () => {
    const text = 'spec S { require <A> drug } // drug\ntimeline T { drug [0, 1] }\n';
    const { document } = await openFile('rename.itl', text);
    await until('the checks', async () => (await statesOf(document)).length > 0);
    const edit = await executeCommand<vscode.WorkspaceEdit>(
      'vscode.executeDocumentRenameProvider',
      document.uri,
      rangeOf(document, 'drug').start,
      'pill',
    );
    assert.ok(await vscode.workspace.applyEdit(edit));
    assert.equal(document.getText(), text.replace(/drug(?= )/g, 'pill'));
  });
});

describe('a definition in the standard library', () => {
  it('opens', async () => {
    const { document } = await openFile('std.itl', 'import "std"\ncheck sat p');
    await until('the checks', async () => (await statesOf(document)).length > 0);
    const place = rangeOf(document, 'std').start;
    const [link] = await executeCommand('vscode.executeDefinitionProvider', document.uri, place);
    assert.match((await vscode.workspace.openTextDocument(link.targetUri)).getText(), /^def /m);
  });
});

describe('a quick fix', () => {
  it('mends a misspelt modality', async () => {
    const { document } = await openFile('fix.itl', 'check sat <contians> p\n');
    const { range } = await until('the error', () => errorsOf(document)[0]);
    const actions = await executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      range,
      vscode.CodeActionKind.QuickFix.value,
    );
    assert.ok(await vscode.workspace.applyEdit(actions[0].edit!));
    assert.equal(document.getText(), 'check sat <contains> p\n');
    await until('the error to go', () => errorsOf(document).length === 0);
  });
});

describe('Export', () => {
  it('opens the check under the cursor in the format that was chosen', async () => {
    const editor = await openFile('export.itl', 'check one: sat p\ncheck two: valid <B> q\n');
    await until('the checks', async () => (await statesOf(editor.document)).length === 2);
    moveTo(editor, 'valid');
    await executeCommand('itl.export', { format: 'dimacs', points: 3 });
    const exported = () => vscode.window.activeTextEditor?.document.getText() ?? '';
    await until('the export', () => /^c two, from line 2[^]*^p cnf \d+ \d+$/m.test(exported()));
  });
});

describe('the walkthrough', () => {
  it('opens examples that are checked at once', async () => {
    for (const topic of [undefined, 'system']) {
      await executeCommand('itl.openExample', topic);
      const { document } = vscode.window.activeTextEditor!;
      const outcomes = async () => (await statesOf(document)).map((one) => one.result?.outcome);
      await until('a failure to look at', async () => (await outcomes()).includes('fail'));
    }
  });
});

describe('the witness panel', () => {
  let editor: vscode.TextEditor;
  const shows = (name: string, verdict: string | undefined) =>
    until(`${name} in the panel`, async () => {
      const { page } = (await views()).panel;
      return page && 'name' in page && page.name === name && page.result?.verdict === verdict;
    });
  const tab = () =>
    vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .find(({ input }) => input instanceof vscode.TabInputWebview);

  before(async () => (editor = await openFile('panel.itl', CONFLICT + SYSTEM)));

  it('opens beside the editor from a lens', async () => {
    const { command, arguments: given } = await until('the lens', async () =>
      (await lensesOf(editor.document)).find(({ title }) => title === 'Show Conflict'),
    );
    await executeCommand(command, ...given!);
    await shows('Diet', 'unsatisfiable');
    await until('the title', () => tab()?.label === 'Witness: Diet');
    assert.notEqual(tab()!.group.viewColumn, editor.viewColumn);
  });

  it('follows the cursor', async () => {
    moveTo(editor, 'never_lit');
    await shows('never_lit', 'does not hold');
    moveTo(editor, 'dinner');
    await shows('Diet', 'unsatisfiable');
  });

  it('drops the verdict at an edit, and has the new one after a save', async () => {
    await editor.edit((edit) => edit.replace(rangeOf(editor.document, '!blood_test'), '!rest'));
    await shows('Diet', undefined);
    await editor.document.save();
    await shows('Diet', 'satisfiable');
  });

  it('follows into a file that is opened later, and can be closed and opened again', async () => {
    await openFile('later.itl', '// A comment first.\ncheck later: valid p\n');
    await shows('later', 'not valid');
    await vscode.window.tabGroups.close(tab()!);
    await until('the panel to close', async () => !(await views()).panel.page);
    await executeCommand('itl.showWitness');
    await shows('later', 'not valid');
  });
});
