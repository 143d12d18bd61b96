// Clients other than VS Code: one that can do the least, and Neovim with the manual's lines.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PROGRAM } from '../cli/program.js';
import { TestClient } from './client.js';

test('a client gets only the forms that it has asked for', async () => {
  const client = new TestClient();
  const asked: string[] = [];
  client.connection.onRequest((method) => (asked.push(method), [null]));
  await client.start({ workspace: { configuration: true, applyEdit: true } });
  const uri = 'file:///plain.itl';
  client.open(uri, 'def d(f) = f\nspec S { require r: d(p) }\ncheck sat <contians> p');
  const ask = (method: string, line: number, character: number) => {
    const position = { line, character };
    const params = { textDocument: { uri }, position, range: { start: position, end: position } };
    const context = { diagnostics: [] };
    return client.connection.sendRequest(`textDocument/${method}`, { ...params, context });
  };
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 5 } };
  expect(await ask('definition', 1, 20)).toEqual([{ uri, range }]);
  const symbols = await ask('documentSymbol', 0, 0);
  expect(symbols[2]).toMatchObject({ name: 'r', containerName: 'S', location: { uri } });
  expect((await ask('signatureHelp', 1, 22)).signatures[0].parameters).toEqual([{ label: 'f' }]);
  const [fix] = await ask('codeAction', 2, 13);
  expect(fix).toMatchObject({ title: "Change to 'contains'", command: 'itl.applyEdit' });
  await client.execute(fix.command, ...fix.arguments);
  expect(asked).toEqual(['workspace/configuration', 'workspace/applyEdit']);
  await client.stop();
});

test('requests before initialize and after shutdown are refused', async () => {
  const { connection, server } = new TestClient();
  connection.listen();
  const params = { textDocument: { uri: 'file:///a.itl' } };
  const codeOf = (method: string, given: object) =>
    connection.sendRequest(method, given).catch(({ code }) => code);
  expect(await codeOf('textDocument/codeLens', params)).toBe(-32002);
  await connection.sendRequest('initialize', { capabilities: {} });
  expect(await codeOf('initialize', { capabilities: {} })).toBe(-32600);
  await connection.sendRequest('shutdown');
  expect(await codeOf('textDocument/codeLens', params)).toBe(-32600);
  await connection.sendNotification('exit');
  expect(await new Promise((resolve) => server.on('exit', resolve))).toBe(0);
  connection.dispose();
});

const hasNeovim =
  spawnSync('nvim', ['--clean', '--headless', '+if !has("nvim-0.12") | cq | endif', '+q'])
    .status === 0;

test.skipIf(!hasNeovim)('Neovim shows lenses, and renames in a closed importer', () => {
  const [, lines] = /```lua\n([^]*?)```/.exec(readFileSync('docs/editor.md', 'utf8'))!;
  const program = [process.execPath, PROGRAM].map((word) => JSON.stringify(word)).join(', ');
  const folder = folderWith({
    '.git/HEAD': '',
    'lib/a.itl': 'def wet = rain\ncheck valid wet\n',
    'specs/b.itl': 'import "../lib/a.itl"\ncheck unsat wet & !rain\n',
    'init.lua': lines.replace("{ 'itl', 'lsp'", `{ ${program}, 'lsp'`),
    'play.lua': `
      local function shown()
        return vim.inspect(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))
      end
      local hasLens = vim.wait(60000, function()
        vim.cmd.redraw()
        return shown():find('not valid', 1, true) ~= nil and shown():find('Check Sat') ~= nil
      end, 50)
      vim.api.nvim_win_set_cursor(0, { 1, 5 })
      vim.lsp.buf.rename('damp')
      vim.wait(60000, function() return vim.fn.getline(1):find('damp') ~= nil end)
      vim.cmd.wall()
      vim.cmd(hasLens and 'qa' or 'cq')`,
  });
  const flags = [
    '--clean',
    '--headless',
    '-u',
    'init.lua',
    'lib/a.itl',
    '+luafile play.lua',
    '+cq',
  ];
  const env = { ...process.env, XDG_STATE_HOME: folder };
  const { status, stderr } = spawnSync('nvim', flags, { cwd: folder, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(folder, 'specs/b.itl'), 'utf8')).toContain('unsat damp');
});
