import { unzipSync } from 'fflate';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startWebServer } from '../../../../src-main/hosts/web/server.ts';
import { connectClient } from '../../../support/socket-client.ts';
import { testWorkstation } from '../../../support/workstation.ts';

async function serve() {
  const workstation = testWorkstation();
  const server = await startWebServer(workstation, 0);
  onTestFinished(() => server.close());
  const { origin, port, searchParams } = new URL(server.url);
  const token = searchParams.get('token') as string;
  const at = (pathname: string, query = {}) => `${origin}${pathname}?${new URLSearchParams({ token, ...query })}`;
  return { workstation, origin, port, at };
}

async function statusOf(url: string, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  response.resume();
  return response.statusCode;
}

const connect = (url: string, headers = {}) => connectClient(url, { headers });

describe('the web server', () => {
  it('turns away a request with no token, a wrong one, a foreign Host or a foreign Origin', async () => {
    const { origin, at } = await serve();
    const folder = randomUUID();
    for (const pathname of ['/', '/download', '/upload', '/target']) {
      expect(await statusOf(origin + pathname)).toBe(401);
      expect(await statusOf(at(pathname, { token: 'wrong' }))).toBe(401);
      expect(await statusOf(at(pathname), { Host: 'site.example' })).toBe(403);
      expect(await statusOf(at(pathname), { Origin: 'http://site.example' })).toBe(403);
    }
    expect(await statusOf(at('/download', { folder }), { Origin: origin })).toBe(204);
    await expect(connect(`${origin}/socket`)).rejects.toThrow('401');
    await expect(connect(`${origin}/assets/x.js`)).rejects.toThrow('404');
    await expect(connect(at('/socket'), { Origin: 'http://site.example' })).rejects.toThrow('403');
    await expect(connect(at('/socket'), { Host: 'site.example' })).rejects.toThrow('403');
  });

  it('carries calls, refusals, events and typed arrays', async () => {
    const { at } = await serve();
    const events: string[] = [];
    const { ask, call } = await connectClient(at('/socket'), { onEvent: ({ name }) => events.push(name) });
    const { id } = await call('sessions.simulate', { seconds: 5 });
    const value = await call('annotation.leads', {
      id,
      channels: [0],
      view: 'raw',
      startSeconds: 0,
      endSeconds: 5,
      pixels: 100,
    });
    expect(value.channels[0]).toMatchObject({ min: expect.any(Float32Array) });
    expect(events).toContain('sessions.changed');
    expect(await ask('sessions.describe', { id: 5 })).toMatchObject({ failure: { kind: 'input' } });
    expect(await ask('constructor')).toMatchObject({ failure: { kind: 'input' } });
  });

  it('drops a socket that sends nonsense, and goes on', async () => {
    const { at } = await serve();
    const { socket } = await connect(at('/socket'));
    socket.send('{"id":1}');
    expect((await once(socket, 'close'))[0]).toBe(1007);
    expect(await (await connect(at('/socket'))).ask('sessions.list')).toEqual({ value: [] });
  });

  it('keeps files that were uploaded together side by side, and refuses a name that is a path', async () => {
    const { workstation, at } = await serve();
    const folder = randomUUID();
    const upload = async (name: string) =>
      (await fetch(at('/upload', { folder, name }), { method: 'POST', body: name })).json();
    const header = workstation.services.files.pathOf((await upload('a.hea')).value);
    await upload('a.dat');
    expect(readFileSync(header.replace(/hea$/, 'dat'), 'utf8')).toBe('a.dat');
    expect(await upload('../a.dat')).toMatchObject({ failure: { kind: 'input' } });
  });

  it('downloads several written files as one zip, then removes them', async () => {
    const { workstation, at } = await serve();
    const folder = randomUUID();
    const { value } = await (await fetch(at('/target', { folder, name: 'é.hea' }), { method: 'POST' })).json();
    const header = workstation.services.files.pathOf(value);
    writeFileSync(header, 'header');
    writeFileSync(path.join(path.dirname(header), 'é.dat'), 'signals');
    const response = await fetch(at('/download', { folder }));
    expect(decodeURIComponent(response.headers.get('content-disposition') as string)).toContain('é.zip');
    const files = unzipSync(new Uint8Array(await response.arrayBuffer()));
    expect(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString()])).toEqual([
      ['é.dat', 'signals'],
      ['é.hea', 'header'],
    ]);
    await expect.poll(() => existsSync(header), { timeout: 30_000 }).toBe(false);
  });

  it('says when its port is taken', async () => {
    const { port } = await serve();
    await expect(startWebServer(testWorkstation(), Number(port))).rejects.toThrow(`Port ${port} is in use`);
  });
});
