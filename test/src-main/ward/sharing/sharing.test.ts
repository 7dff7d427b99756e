import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ALARM_SETTINGS, USUAL_ALARM_SETTINGS } from '../../../../src-dsp/model/alarm-settings.ts';
import { LINK_ENDED_CODE } from '../../../../src-dsp/model/sharing.ts';
import { newToken } from '../../../../src-main/platform/access-token.ts';
import { createRoutes } from '../../../../src-main/app/routes.ts';
import { encodeMessage } from '../../../../src-main/platform/wire.ts';
import { startWebServer } from '../../../../src-main/hosts/web/server.ts';
import { ViewerServer } from '../../../../src-main/ward/sharing/viewer-server.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { watchShared } from '../../../support/viewer.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const BED = { bedLabel: 'Bed 4', address: '127.0.0.1' };
const PATIENCE = { timeout: 100_000, interval: 50 };

async function share(station = testWorkstation(), options = {}) {
  await station.call('sharing.start', { ...BED, ...options });
  const { url } = await station.call('sharing.status');
  const { origin, port, pathname } = new URL(url);
  return { station, url, origin, port, token: pathname.split('/')[1] };
}

/** Sends the path as it is: fetch would tidy it first. */
const statusOf = (port, method, path) =>
  new Promise((resolve, reject) => {
    http
      .request({ host: '127.0.0.1', port, method, path, agent: false }, (response) =>
        resolve(response.resume().statusCode),
      )
      .on('error', reject)
      .end();
  });

test("sharing is off until asked for, and opens only on one of this computer's addresses", async () => {
  const station = testWorkstation();
  expect(await station.call('sharing.status')).toBeNull();
  await expect(station.call('sharing.start', { ...BED, address: '127.0.0.77' })).rejects.toThrow('not on a network');
  const { port, token } = await share(station);
  expect(token).toMatch(/^[\da-f]{48}$/);
  expect(await station.call('sharing.status')).toMatchObject({ network: { isLoopback: true }, isEncrypted: false });
  await expect(station.call('sharing.start', BED)).rejects.toThrow('already shared');
  await expect(testWorkstation().call('sharing.start', { ...BED, port: Number(port) })).rejects.toThrow('is in use');
});

describe('a viewer can call nothing else', () => {
  const WORKSTATION_PATHS = ['/', '/index.html', '/socket', '/upload', '/target', '/download'];
  const VIEWER_PATHS = ['/viewer/', '/viewer/feed', '/assets/any.js'];

  test('no path answers without the token, and with it none but the page', async () => {
    const { port, origin, token, url } = await share();
    for (const prefix of ['', `/${newToken()}`, `/${token.slice(0, -1)}`]) {
      for (const target of [...WORKSTATION_PATHS, ...VIEWER_PATHS]) {
        for (const method of ['GET', 'POST']) expect(await statusOf(port, method, prefix + target), target).toBe(401);
      }
      await expect(watchShared(`${origin}${prefix}/viewer/`)).rejects.toThrow('401');
    }
    for (const target of [...WORKSTATION_PATHS, '/assets/../index.html', '/assets/%2e%2e/index.html']) {
      expect(await statusOf(port, 'GET', `/${token}${target}`), target).toBe(404);
      expect(await statusOf(port, 'POST', `/${token}${target}`), target).toBe(405);
    }
    await expect(watchShared(`${origin}/${token}/socket?`)).rejects.toThrow('404');
    await expect(watchShared(url, undefined, { origin: 'http://127.0.0.1:1' })).rejects.toThrow('403');
  });

  test('every request of the API gets it cut off, unanswered', async () => {
    const { station, url } = await share();
    await station.call('patients.add', { name: 'Test' });
    const changes = () => station.services.db.prepare('SELECT total_changes()').pluck().get();
    const before = changes();
    const routes = Object.keys(createRoutes(station.services));
    expect(routes).toContain('patients.erase');
    for (const message of [...routes.map((route) => encodeMessage({ id: 1, route, input: { id: 1 } })), '', 'x']) {
      const viewer = await watchShared(url);
      viewer.socket.send(message);
      await viewer.closed;
      for (const frame of viewer.frames)
        expect(Object.keys(frame)).toEqual(['sentAtMs', 'bedLabel', 'paper', 'recording']);
    }
    expect(changes()).toBe(before);
    expect(await station.call('sharing.status')).toMatchObject({ url, viewerCount: 0 });
  });

  test("its token opens nothing of the workstation's own server", async () => {
    const { station, token } = await share();
    const server = await startWebServer(station, 0);
    onTestFinished(() => server.close());
    const { port, origin } = new URL(server.url);
    for (const target of WORKSTATION_PATHS) {
      for (const method of ['GET', 'POST']) expect(await statusOf(port, method, `${target}?token=${token}`)).toBe(401);
    }
    await expect(watchShared(`${origin}/socket?token=${token}&`)).rejects.toThrow('401');
  });
});

test('revoking cuts off those who are watching, and the old link', async () => {
  const { station, url } = await share();
  const viewer = await watchShared(url);
  await station.call('sharing.revoke');
  expect(await viewer.closed).toBe(LINK_ENDED_CODE);
  await expect(watchShared(url)).rejects.toThrow('401');
  const next = await watchShared((await station.call('sharing.status')).url);
  await station.call('sharing.stop');
  expect(await next.closed).toBe(LINK_ENDED_CODE);
  const { entries } = await station.call('audit.list', {});
  expect(entries.map(({ action }) => action)).toEqual(['sharing.stopped', 'sharing.revoked', 'sharing.started']);
});

test('a viewer sees the rates and the alarms but not who she is, until the recording stops', async () => {
  const { station, url } = await share();
  const { call } = station;
  const viewer = await watchShared(url);
  await call('alarms.setSettings', { ...USUAL_ALARM_SETTINGS, fhrLowSeconds: ALARM_SETTINGS.fhrLowSeconds.min });
  // Any faster, and on a busy machine no beat would be fresh enough to show.
  await call('recording.connect', { device: 'simulator', scenario: 'bradycardia', rateHz: 250, speed: 2 });
  await expect.poll(() => call('recording.status'), PATIENCE).toMatchObject({ phase: 'preview' });
  expect(viewer.frames.filter(({ recording }) => recording)).toEqual([]);
  const id = await call('recording.start', { name: 'Wilhelmina at night' });
  await call('archive.file', { id, patientId: (await call('patients.add', { name: 'Wilhelmina' })).id });
  await call('marks.add', { id, kind: 'note', text: 'Wilhelmina slept' });

  const isAlarmed = ({ recording }) => recording?.fhr && recording.alarms.some(({ isClinical }) => isClinical);
  await expect.poll(() => viewer.frames.some(isAlarmed), PATIENCE).toBe(true);
  expect(viewer.frames.find(isAlarmed).recording.fhr).toSatisfy((bpm) => bpm > 85 && bpm < 105);
  const latecomer = await watchShared(url);
  await expect.poll(() => latecomer.frames[0]?.recording.traces.firstIndex, PATIENCE).toBe(0);
  expect(JSON.stringify([viewer.frames, latecomer.frames])).not.toMatch(new RegExp(`Wilhelmina|${id}`));

  await call('recording.stop');
  expect(await viewer.closed).toBe(LINK_ENDED_CODE);
  expect(await call('sharing.status')).toBeNull();
}, 120_000);

test('a viewer that stops reading is dropped, and the others get every frame', async () => {
  const frame = { bedLabel: 'x'.repeat(100_000) };
  const server = new ViewerServer({ address: '127.0.0.1', port: 0, welcome: () => [frame], onViewersChanged() {} });
  await server.listen();
  onTestFinished(() => server.close());
  const [stuck, keen] = [await watchShared(server.url), await watchShared(server.url)];
  onTestFinished(() => stuck.socket.terminate());
  stuck.socket.pause();
  for (let sent = 2; server.viewerCount === 2 && sent < 1000; sent++) {
    server.broadcast(frame);
    await expect.poll(() => keen.frames.length, { ...PATIENCE, interval: 1 }).toBe(sent);
  }
  expect(server.viewerCount).toBe(1);
});

const hasOpenssl = spawnSync('openssl', ['version']).status === 0;
if (!hasOpenssl) console.warn('Skipping the tests of TLS: openssl is absent.');

describe.skipIf(!hasOpenssl && !process.env.PINARD_REQUIRE_DATA)('with a certificate', () => {
  function makeCertificate({ files }) {
    const dir = tempDir();
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test';
    const output = '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
    spawnSync('openssl', `${request} ${output}`.split(' '), { cwd: dir });
    return { certificate: files.grant(path.join(dir, 'cert.pem')), key: files.grant(path.join(dir, 'key.pem')) };
  }

  test('the link is encrypted, and never falls back to plain text', async () => {
    const station = testWorkstation();
    const { files } = station.services;
    const [ours, other] = [makeCertificate(station.services), makeCertificate(station.services)];
    await expect(station.call('sharing.setCertificate', { ...ours, key: other.key })).rejects.toThrow('is not the key');
    await station.call('sharing.setCertificate', ours);

    const { url } = await share(station);
    expect(url).toMatch(/^https:\/\/127\.0\.0\.1:/);
    const viewer = await watchShared(url, undefined, { ca: readFileSync(files.pathOf(ours.certificate)) });
    await expect.poll(() => viewer.frames[0]?.bedLabel).toBe('Bed 4');
    await expect(watchShared(url.replace('https', 'http'))).rejects.toThrow();

    await station.call('sharing.stop');
    writeFileSync(path.join(station.services.dataDir, 'sharing.pem'), 'damaged');
    await expect(station.call('sharing.start', BED)).rejects.toThrow('sharing.pem cannot be read as a certificate');
  });
});
