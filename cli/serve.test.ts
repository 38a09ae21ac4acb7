import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serve } from './serve';

const root = mkdtempSync(join(tmpdir(), 'atoll-serve-'));
const site = join(root, 'site');
function put(name, content = name) {
  mkdirSync(dirname(join(site, name)), { recursive: true });
  writeFileSync(join(site, name), content);
}
for (const name of ['index.html', 'sw.js', 'app.webmanifest', 'assets/a-Bx3_9-kQ.js', 'assets/b-12345678.wasm'])
  put(name);
for (const name of ['../private.txt', '../site-old/index.html', '.env', 'assets/.git/config']) put(name, 'PRIVATE');

const server = await serve(site, 0);
const { address, port } = server.address();
afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(root, { recursive: true });
});

/** Unlike `fetch`, it sends the path as it is written. */
const ask = (path, options = {}) =>
  new Promise((settle, reject) =>
    request({ host: address, port, path, ...options }, async (response) =>
      settle({ status: response.statusCode, ...response.headers, body: await text(response) }),
    )
      .on('error', reject)
      .end(),
  );

test('it listens on the loopback address, and the page may be neither framed nor sniffed', async () => {
  expect(address).toBe('127.0.0.1');
  expect(await ask('/?from=../x')).toMatchObject({
    status: 200,
    body: 'index.html',
    'content-security-policy': expect.stringMatching(/^default-src 'self';.*frame-ancestors 'none'$/),
    'x-content-type-options': 'nosniff',
  });
});

test.each([
  ['/index.html', 'text/html;charset=utf-8', 'no-cache'],
  ['/sw.js', 'text/javascript', 'no-cache'],
  ['/app.webmanifest', 'application/manifest+json', 'no-cache'],
  ['/assets/a-Bx3_9-kQ.js', 'text/javascript', 'public, max-age=31536000, immutable'],
  ['/assets/b-12345678.wasm', 'application/wasm', 'public, max-age=31536000, immutable'],
])('%s is %s, with %s', async (path, type, caching) => {
  const { etag, ...answer } = await ask(path);
  expect(answer).toMatchObject({ status: 200, 'content-type': type, 'cache-control': caching });
  expect((await ask(path, { headers: { 'if-none-match': etag } })).status).toBe(304);
});

test.each([
  ...['/../private.txt', '/assets/../../private.txt', '/%2e%2e/private.txt', '/%2E%2E%2Fprivate.txt'],
  ...['/..%5cprivate.txt', '/..\\private.txt', '/%252e%252e/private.txt', '/../site-old/', `/${root}/private.txt`],
  ...['/.env', '/%2eenv', '/assets/.git/config', '/assets/', '/index.html%00', '/%', '/index.html/x', '*'],
  ...['/assets/gone-12345678.js', `/${'long'.repeat(2000)}`],
])('path %# gives nothing, and the refusal is not cached', async (path) => {
  const answer = await ask(path);
  expect(answer).toMatchObject({ status: 404, body: 'There is no such file.' });
  expect(answer).not.toHaveProperty('cache-control');
});

test('it answers only GET and HEAD, under whatever name a proxy gives', async () => {
  for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS', 'TRACE'])
    expect(await ask('/', { method })).toMatchObject({ status: 405, allow: 'GET, HEAD' });
  expect(await ask('/', { method: 'HEAD' })).toMatchObject({ status: 200, body: '' });
  expect((await ask('/', { headers: { host: 'atoll.example' } })).status).toBe(200);
});

test('it outlives a backwards range and a rebuild', async () => {
  expect(await ask('/', { headers: { range: 'bytes=5-2' } })).toMatchObject({ status: 200, body: 'index.html' });
  rmSync(join(site, 'sw.js'));
  expect((await ask('/sw.js')).status).toBe(404);
  put('sw.js', 'a later and longer build');
  expect((await ask('/sw.js')).body).toBe('a later and longer build');
});

test('a port in use, a port out of range and a missing build are each named with the cure', async () => {
  await expect(serve(site, port)).rejects.toThrow(`port ${port} is in use; choose another with --port`);
  await expect(serve(site, 70_000)).rejects.toThrow('give one up to 65535');
  await expect(serve(join(site, 'assets'), 0)).rejects.toThrow('the page is not built; run npm run build');
});
