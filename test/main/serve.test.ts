import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { unpack } from '../../solver/formats/packet';
import { newFolder, removeFolder } from '../support/folders';
import { startServe } from '../support/hosts';

const outer = newFolder();
const served = join(outer, 'served');
mkdirSync(served);
writeFileSync(join(outer, 'private.yaml'), 'private');
writeFileSync(join(served, 'own.yaml'), 'own');
symlinkSync(outer, join(served, 'link'));
const server = await startServe(served);
afterAll(async () => {
  await server.stop();
  removeFolder(outer);
});

const statusOf = (url, headers = {}) =>
  new Promise((resolve) =>
    request(url, { headers }, (response) => resolve(response.resume().statusCode)).end(),
  );

async function ask(name, argument) {
  const response = await fetch(`${server.url}bridge/${name}`, {
    method: 'POST',
    body: JSON.stringify(argument),
  });
  return unpack(new Uint8Array(await response.arrayBuffer()));
}

test('only its own page, with the token, is admitted', async () => {
  expect(new URL(server.url).hostname).toBe('127.0.0.1');
  expect(await statusOf(server.url)).toBe(200);
  expect(await statusOf(new URL('/', server.url))).toBe(403);
  expect(await statusOf(server.url, { Host: 'elsewhere.invalid' })).toBe(403);
  expect(await statusOf(server.url, { Origin: 'http://elsewhere.invalid' })).toBe(403);
});

test('it stays inside its folder', async () => {
  expect((await ask('readDeck', { path: 'own.yaml' })).value.text).toBe('own');
  for (const path of ['../private.yaml', join(outer, 'private.yaml'), 'link/private.yaml']) {
    expect((await ask('readDeck', { path })).error).toMatch(/outside/);
  }
  expect((await ask('writeDeck', { path: 'link/new.yaml', text: '' })).error).toMatch(/outside/);
  expect(existsSync(join(outer, 'new.yaml'))).toBe(false);
  const { value } = await ask('inspect', {
    text: 'fissura: 1\nunits: none\nmesh: {file: ../private.yaml}\n',
  });
  expect(
    unpack(value)
      .diagnostics.map(({ cause }) => cause)
      .join(),
  ).toMatch(/outside/);
});

test('unknown requests and wrong arguments are refused', async () => {
  expect((await ask('constructor', {})).error).toMatch(/no such request/);
  expect((await ask('writeState', { key: '../escape', json: '{}' })).error).toMatch(/wrong argument/);
});
