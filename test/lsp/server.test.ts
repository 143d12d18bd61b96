import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'langium';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Diagnostic } from 'vscode-languageserver';
import { folderWith } from '../cli/program.js';
import { CONFLICT, ENDLESS, hopeless, NO_CONFLICT, SYSTEM, TIMELINE } from '../cli/samples.js';
import { TestClient } from './client.js';

let client: TestClient;
let opened = 0;

function open(text: string, uri = `file:///${opened++}.itl`) {
  client.open(uri, text);
  onTestFinished(() => client.close(uri));
  return uri;
}

function serve(...args: Parameters<TestClient['start']>) {
  beforeAll(async () => void (client = await new TestClient().start(...args)));
  afterAll(async () => expect(await client.stop()).toBe(0));
}

const linesOf = (found: Diagnostic[]) => found.map(({ range }) => range.start.line);
const has = (code: string) => (found: Diagnostic[]) => found.some((one) => one.code === code);
const isEmpty = (found: Diagnostic[]) => found.length === 0;

describe('a client without capabilities', () => {
  serve();

  test('sees a conflict on exactly its requirements, each linked to the others', async () => {
    const found = await client.diagnostics(open(CONFLICT));
    expect(linesOf(found)).toEqual([1, 3, 4]);
    expect(found[1]).toMatchObject({ severity: 1, code: 'conflict' });
    const links = found[1].relatedInformation!.map(({ location }) => location.range.start.line);
    expect(links).toEqual([1, 4]);
    expect(client.states.size).toBe(0);
  });

  test('sees a verdict move with its text and never blink', async () => {
    const uri = open(CONFLICT);
    await client.diagnostics(uri);
    const seen = client.published.get(uri)!.length;
    client.change(uri, `check sat (\n${CONFLICT}`);
    expect(linesOf(await client.diagnostics(uri))).toEqual([0, 2, 4, 5]);
    client.change(uri, `\n\n${CONFLICT.replace('never:', 'banned:')}`);
    client.save(uri);
    const found = await client.diagnostics(uri);
    expect(linesOf(found)).toEqual([3, 5, 6]);
    expect(found[0].message).toContain('treated, tested and banned');
    const since = client.published.get(uri)!.slice(seen);
    expect(since.every(({ diagnostics }) => has('conflict')(diagnostics))).toBe(true);
  });

  test('loses a verdict at the edit that changes its meaning, and gets one on save', async () => {
    const uri = open('check valid a');
    await client.diagnostics(uri);
    client.change(uri, 'check valid b');
    expect(await client.diagnostics(uri, () => true)).toEqual([]);
    expect(await client.hover(uri, 'check')).toContain('Not checked yet');
    client.save(uri);
    expect((await client.diagnostics(uri))[0].message).toMatch(/not valid.*\nCounterexample/);
    client.close(uri);
    await client.diagnostics(uri, isEmpty);
  });

  test('sees witnesses and offending intervals, also in an untitled document', async () => {
    const uri = open(TIMELINE + SYSTEM, 'untitled:Untitled-1');
    const [ward, lamp] = await client.diagnostics(uri, (found) => found.length === 2);
    expect(ward.message).toContain('broken on [7, 9]');
    expect(lamp.message).toMatch(/Counterexample[^]*dark[^]*lit/);
  });

  test('is told of an order with a model, and where to write it', async () => {
    const [found] = await client.diagnostics(open(ENDLESS), ([first]) => first?.data);
    expect(found.message).toContain('No finite model; satisfiable over naturals');
    const place = { line: 0, character: 'spec Endless'.length };
    expect(found.data).toMatchObject({
      order: 'naturals',
      orderRange: { start: place, end: place },
    });
  });

  test('gets hints for what adds nothing', async () => {
    const uri = open(`spec S {
      require both: <A> (p & q)
      require one: <A> p
      require quiet: [G] !alarm
      require idle: [G] (alarm -> <A> stop) }`);
    expect(await client.diagnostics(uri)).toMatchObject([
      { severity: 2, code: 'impossible-premise', range: { start: { line: 4 } } },
      { severity: 4, code: 'implied-requirement', message: expect.stringMatching(/one .* both/) },
    ]);
  });

  test('has the right diagnostics during and after 1,000 edits and saves', async () => {
    const uri = open(CONFLICT);
    for (let round = 1; round <= 1_000; round++) {
      const text = (round % 2 ? NO_CONFLICT : CONFLICT).replace('meal', `meal${round}`);
      client.change(uri, '\n'.repeat(round % 7) + text);
      client.save(uri);
      if (round % 100 > 0) continue;
      const lines = [1, 3, 4].map((line) => line + (round % 7));
      expect(linesOf(await client.diagnostics(uri))).toEqual(lines);
    }
    const onOddRounds = client.published.get(uri)!.filter(({ version }) => version! % 2 === 0);
    expect(onOddRounds.some(({ diagnostics }) => has('conflict')(diagnostics))).toBe(false);
  });

  test('follows a file and its import when they are renamed', async () => {
    const folder = folderWith({ 'a.itl': 'def claim = p' });
    const uriOf = (name: string) => URI.file(join(folder, name)).toString();
    const text = 'import "a.itl"\ncheck valid claim';
    const before = open(text, uriOf('old.itl'));
    await client.diagnostics(before, has('check-failed'));
    client.close(before);
    const uri = open(text, uriOf('new.itl'));
    await client.diagnostics(uri, has('check-failed'));
    expect(client.published.get(before)!.at(-1)!.diagnostics).toEqual([]);
    const rename = (from: string, to: string) => {
      renameSync(join(folder, from), join(folder, to));
      const changes = [
        { uri: uriOf(from), type: 3 },
        { uri: uriOf(to), type: 1 },
      ];
      client.notify('workspace/didChangeWatchedFiles', { changes });
    };
    rename('a.itl', 'b.itl');
    expect(await client.diagnostics(uri, has('missing-import'))).toHaveLength(1);
    rename('b.itl', 'a.itl');
    expect(await client.diagnostics(uri, has('check-failed'))).toHaveLength(1);
  });

  test('follows an import that is edited, closed, changed, deleted and restored', async () => {
    const folder = folderWith({ 'lib/a.itl': 'def claim = p' });
    const uriOf = (name: string) => URI.file(join(folder, name)).toString();
    const watched = (name: string, type: number) =>
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type }] });
    const uri = open('import "lib/a.itl"\ncheck valid claim', uriOf('main.itl'));
    await client.diagnostics(uri, has('check-failed'));
    client.open(uriOf('lib/a.itl'), 'def claim = p | !p');
    await client.diagnostics(uri, isEmpty);
    client.close(uriOf('lib/a.itl'));
    await client.diagnostics(uri, has('check-failed'));
    writeFileSync(join(folder, 'lib/a.itl'), 'def claim = true');
    watched('lib/a.itl', 2);
    await client.diagnostics(uri, isEmpty);
    writeFileSync(join(folder, 'lib/a.itl'), 'def claim = q');
    client.save(uri);
    await client.diagnostics(uri, has('check-failed'));
    rmSync(join(folder, 'lib'), { recursive: true });
    watched('lib', 3);
    const found = await client.diagnostics(uri, has('missing-import'));
    expect(has('check-failed')(found)).toBe(false);
  });
});

describe('a client with Markdown and check states', () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  serve(capabilities, { checkStates: true, timeLimit: 3600 });
  const reaches = (uri: string, ...statuses: string[]) =>
    client.until(
      () => String(client.states.get(uri)?.map(({ status }) => status)) === `${statuses}`,
    );

  test('hovers explain modalities, formulas, verdicts and conflicts', async () => {
    const uri = open(CONFLICT);
    await client.diagnostics(uri);
    expect(await client.hover(uri, 'contains')).toMatch(/x─+y +this interval\n +u─+v +D, contains/);
    expect(await client.hover(uri, '->')).toContain('if fast holds, then meal holds on some');
    expect(await client.hover(uri, 'Diet')).toMatch(/unsatisfiable.* m?s\n[^]*Fragment: A D G/);
    await expect
      .poll(() => client.hover(uri, 'never'), { timeout: 60_000 })
      .toMatch(/conflicts with[^]*treated:[^]*Without never, the others have a model/);
    expect(await client.hover(uri, '  require')).toBeUndefined();
  });

  test('the hover of a verdict gives the witness and what is known of the fragment', async () => {
    const uri = open(`check easy: sat <A> p & [A] (p -> <Ai> q)
      check hard: sat <A> p & [G] (p -> <A> <D> q)
      check deep: sat ${'(<A> q & '.repeat(900)} p ${')'.repeat(900)}`);
    await reaches(uri, 'done', 'done', 'done');
    const easy = await client.hover(uri, 'easy');
    expect(easy).toMatch(/✓ satisfiable\*\* · [\w -]+ · [\d.]+ m?s\n[^]*Model: [^]*```text/);
    expect(easy).toMatch(/Fragment: A Ai.*decidable over finite.*EXPTIME.*are complete/);
    expect(await client.hover(uri, 'hard')).toMatch(/undecidable.*Without D.*not complete/);
    expect(await client.hover(uri, 'deep')).toContain('Fragment: A');
  });

  test('a save runs only the checks whose meaning has changed', async () => {
    const uri = open('check same: sat <A> kept\ncheck other: sat <A> before');
    await reaches(uri, 'done', 'done');
    const [same] = client.states.get(uri)!;
    client.change(uri, '// A comment.\ncheck same: sat (<meets> kept)\ncheck other: sat <A> after');
    await reaches(uri, 'done', 'idle');
    client.save(uri);
    await reaches(uri, 'done', 'done');
    expect(client.states.get(uri)![0].result).toEqual(same.result);
  });

  test("users' text stays text in a hover", async () => {
    const uri = open('/** <img src=x> [a](command:b) **c** */ def d = _e_\ncheck sat d & _e_');
    expect(await client.hover(uri, 'd &')).toContain('\\<img src=x\\> \\[a\\](command:b) \\*\\*c');
    expect(await client.hover(uri, '& _e_')).toContain('\\_e\\_');
  });

  test('commands choose checks by kind and by the cursor', async () => {
    const uri = open(`${TIMELINE}check one: sat p\ncheck two: sat q`);
    const names = async (command: string, line: number) =>
      (await client.execute(command, { uri, position: { line, character: 3 } })).map(
        ({ name, result }) => `${name} ${result?.verdict}`,
      );
    expect(await names('itl.checkModel', 3)).toEqual(['monitored fails']);
    expect(await names('itl.checkSatisfiability', 3)).toEqual(['two sat']);
    expect(await names('itl.checkSatisfiability', 0)).toEqual(['one sat', 'two sat']);
    expect((await client.lenses(uri))[0].title).toMatch(/^✗ does not hold .* Check Model$/);
    await expect(client.execute('itl.checkFile', 7)).rejects.toThrow('needs { "uri"');
  });

  test('slow checks delay no other, and end at an edit or at Cancel', async () => {
    const slow = [20, 21, 22, 23, 24].map((holes) => hopeless(`h${holes}`, holes));
    const uri = open(`${slow.join('')}check valid quick`);
    await client.diagnostics(uri, has('check-failed'));
    client.change(uri, slow[0] + hopeless('changed', 25));
    await reaches(uri, 'running', 'idle');
    const [cancel] = await client.lenses(uri);
    await client.execute(cancel.command, ...cancel.arguments!);
    await reaches(uri, 'idle', 'idle');
  });

  test('unknown is an information, and can run longer', async () => {
    client.notify('workspace/didChangeConfiguration', { settings: { itl: { timeLimit: 0.05 } } });
    const uri = open(hopeless());
    const message = expect.stringContaining('0.05 s');
    expect(await client.diagnostics(uri)).toMatchObject([{ severity: 3, message }]);
    const [, longer] = await client.lenses(uri);
    const [{ result }] = await client.execute(longer.command, ...longer.arguments!);
    expect(result?.message).toContain('0.3 s');
  });
});
