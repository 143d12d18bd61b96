// Runs inside VS Code, under mocha, against the packed extension: `npm run test:editor`.

import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { CheckState } from '../../server/src/lsp/protocol.js';
import { CONFLICT, hopeless, SYSTEM } from '../cli/samples.js';
import { errorsOf, hoverOn, lensesOf, openFile, rangeOf, statesOf } from './support.js';
import { until, views, writeFile } from './support.js';

const { executeCommand } = vscode.commands;

function setTimeLimit(seconds: number | undefined) {
  return vscode.workspace.getConfiguration('itl').update('timeLimit', seconds, true);
}

// A busy machine must not turn a verdict into `unknown`.
beforeEach(() => setTimeLimit(60));

describe('a spec with a conflict', () => {
  let editor: vscode.TextEditor;
  before(async () => (editor = await openFile('diet.itl', CONFLICT)));

  it('is marked on exactly the conflicting requirements when it is opened', async () => {
    const { document } = editor;
    await until('the conflict', () => errorsOf(document).length > 0);
    const errors = errorsOf(document);
    assert.deepEqual(
      errors.map(({ range }) => range.start.line),
      [1, 3, 4],
    );
    assert.deepEqual(
      errors[0].relatedInformation!.map(({ location }) => location.range.start.line),
      [3, 4],
    );
  });

  it('shows its verdict in a lens and in the status bar', async () => {
    assert.match((await lensesOf(editor.document))[0].title, /✗ unsatisfiable/);
    const { item } = (await views()).statusBar;
    await until('the status bar', () => item.text.includes('1 failed'));
  });

  it('explains a modality and the verdict on hover', async () => {
    assert.match(await hoverOn(editor.document, 'contains'), /strictly inside[^]*u─+v/);
    assert.match(await hoverOn(editor.document, 'Diet'), /cannot hold together/);
  });

  it('loses the conflict when it is fixed, and has a model once it is saved', async () => {
    const { document } = editor;
    await editor.edit((edit) => edit.replace(rangeOf(document, '!blood_test'), '!surgery'));
    await until('the stale conflict to go', () => errorsOf(document).length === 0);
    await document.save();
    await until('a verdict', async () => (await statesOf(document))[0].result?.verdict === 'sat');
    assert.deepEqual(errorsOf(document), []);
    assert.match(await hoverOn(document, 'Diet'), /Model:[^]*antibiotic/);
  });
});

describe('Check Model', () => {
  it('checks an unsaved change and shows the counterexample', async () => {
    const editor = await openFile('lamp.itl', SYSTEM.replace('!light', '(light | !light)'));
    const { document } = editor;
    await until('a verdict', async () => (await statesOf(document))[0]?.result?.outcome === 'pass');
    await editor.edit((edit) => edit.replace(rangeOf(document, '(light | !light)'), '!light'));
    const checks = await executeCommand<CheckState[]>('itl.checkModel');
    assert.equal(checks[0].result?.verdict, 'fails');
    const error = await until('the counterexample', () => errorsOf(document)[0]);
    assert.match(error.message, /Counterexample[^]*dark[^]*lit/);
  });
});

describe('the Testing view', () => {
  it('finds a file that was never opened, and runs its checks', async () => {
    const uri = await writeFile('closed.itl', 'check yes: sat p\ncheck no: valid p\n');
    await executeCommand('testing.refreshTests');
    const { items } = (await views()).testView.controller;
    const file = await until('the file', () => items.get(uri.toString()));
    await executeCommand('testing.runAll');
    const { marks } = (await views()).testView;
    const states = () => [...file.children].map(([, item]) => marks.get(item)?.state);
    await until('verdicts', () => String(states()) === 'passed,failed');
    assert.deepEqual(
      [...file.children].map(([, { label, range }]) => [label, range!.start.line]),
      [
        ['yes', 0],
        ['no', 1],
      ],
    );
  });

  it('knows which checks failed, and runs just those again', async () => {
    const { document } = await openFile('mixed.itl', 'check yes: sat q\ncheck no: valid q\n');
    await executeCommand('testing.runCurrentFile');
    await until('verdicts', async () => (await statesOf(document))[1]?.status === 'done');
    const [passed, failed] = await statesOf(document);
    await until('the failure to run again', async () => {
      await executeCommand('testing.reRunFailTests');
      return (await statesOf(document))[1].result?.milliseconds !== failed.result?.milliseconds;
    });
    assert.deepEqual((await statesOf(document))[0].result, passed.result);
  });
});

describe('a long check', () => {
  it('stops at Cancel', async () => {
    await setTimeLimit(3_600);
    const { document } = await openFile('long.itl', hopeless());
    await until('the run', async () => (await statesOf(document))[0]?.status === 'running');
    const { item } = (await views()).statusBar;
    await until('the status bar', () => item.text.includes('checking'));
    await executeCommand('itl.cancelChecks');
    await until('the end', async () => (await statesOf(document))[0].status === 'idle');
  });

  it('is unknown at the time limit of the settings, and can run longer', async () => {
    await setTimeLimit(0.2);
    const { document } = await openFile('limit.itl', hopeless('more', 14));
    // On a busy machine the worker may be ended from outside, with another message.
    const result = async () => (await statesOf(document))[0]?.result;
    const first = await until('the limit', result);
    assert.deepEqual([first.verdict, first.timedOut], ['unknown', true]);
    assert.match(first.message, /0\.2 s|had to be ended/);
    const longer = await until('the lens', async () =>
      (await lensesOf(document)).find(({ title }) => title === 'Run longer'),
    );
    await executeCommand(longer.command, ...longer.arguments!);
    const second = await until('the longer run', async () => {
      const latest = await result();
      return latest?.milliseconds !== first.milliseconds && latest;
    });
    assert.match(second.message, /1\.2 s|had to be ended/);
  });
});
