import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { badInput } from '../engine/base/diagnostic';
import type { Output } from './commands';
import { CONTENT_POLICY } from './policy';

const DEFAULT_PORT = 4173;

/** The page states its policy too, but only a header reaches its workers or can forbid framing. */
const HEADERS = {
  'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** A name that starts with a dot, however it is spelt: a hidden file, or the way up. */
const DOTTED = /(^|[/\\]|%2f|%5c)(\.|%2e)/i;
/** The build names these by their contents. Everything else, the service worker too, is asked for again each time. */
const HASHED = /^\/assets\/.*-[\w-]{8}\.\w+$/;

type Answer = readonly [status: number, text: string];
const NOT_FOUND: Answer = [404, 'There is no such file.'];

function refusalOf({ method, url = '' }: IncomingMessage): Answer | undefined {
  if (method !== 'GET' && method !== 'HEAD') return [405, 'Atoll only serves files.'];
  return DOTTED.test(url.split('?')[0]!) ? NOT_FOUND : undefined;
}

function filesOf(site: string): RequestListener {
  // With `dev`, each request looks at the disk, so the server outlives a rebuild.
  const files = sirv(site, {
    dev: true,
    etag: true,
    setHeaders: (response, path) =>
      response.setHeader('Cache-Control', HASHED.test(path) ? 'public, max-age=31536000, immutable' : 'no-cache'),
  });
  return (request, response) => {
    const answer = ([status, text]: Answer): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Allow: 'GET, HEAD' }).end(text);
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    // The page asks for no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    const refusal = refusalOf(request);
    if (refusal) answer(refusal);
    else files(request, response, () => answer(NOT_FOUND));
  };
}

/** Serves a folder, and nothing else, on the loopback address. With no port, it takes the usual one or any that is free. */
export async function serve(site: string, port?: number): Promise<Server> {
  if (!existsSync(join(site, 'index.html'))) badInput('the page is not built; run npm run build');
  if (port !== undefined && port > 65535) badInput(`there is no port ${port}; give one up to 65535`);
  const server = createServer(filesOf(site));
  const listen = (on: number): Promise<string | undefined> =>
    new Promise((settle) =>
      server
        .once('error', (error: NodeJS.ErrnoException) => settle(error.code))
        .listen(on, '127.0.0.1', () => settle(undefined)),
    );
  let failure = await listen(port ?? DEFAULT_PORT);
  if (failure && port === undefined) {
    console.error(`notice: port ${DEFAULT_PORT} is taken. Browsers keep autosaved work apart for each port`);
    failure = await listen(0);
  }
  if (failure)
    badInput(
      `port ${port ?? DEFAULT_PORT} is ${failure === 'EADDRINUSE' ? 'in use' : 'not available'}; choose another with --port`,
    );
  return server;
}

export async function serveCommand({ port, json }: Output & { port?: number }): Promise<void> {
  const server = await serve(fileURLToPath(new URL('../site', import.meta.url)), port);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(json ? JSON.stringify({ url }) : `Atoll is at ${url} (Ctrl+C stops it)`);
}
