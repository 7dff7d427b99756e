import { fork } from 'node:child_process';
import { expect, onTestFinished, vi } from 'vitest';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import type { ScenarioId } from '../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { nodeHost } from '../../src-main/platform/host.ts';
import { DSP_ENTRY } from '../../src-main/platform/installation.ts';
import { startRelay } from './relay.ts';
import { tempDir } from './temp-dir.ts';
import { testWorkstation } from './workstation.ts';

export const until = <Value>(condition: () => Value) => vi.waitUntil(condition, { timeout: 100_000, interval: 20 });

/** On a busy machine a fast replay outruns the engine, which rightly raises other alarms too. */
export const including = (alarm: object) => expect.arrayContaining([expect.objectContaining(alarm)]);

/** A workstation whose beds are fed through real sockets, on the real clock. */
export function testWard(dataDir = tempDir()) {
  /** Of the beds' DSP processes, in the order of their start. */
  const enginePids: number[] = [];
  const workstation = testWorkstation(dataDir, {
    ...nodeHost,
    spawnDsp(tier, listener) {
      if (tier !== 'live') return nodeHost.spawnDsp(tier, listener);
      const child = fork(DSP_ENTRY, [tier], { serialization: 'advanced', execArgv: [] });
      child.on('message', listener.onMessage).on('exit', listener.onExit);
      enginePids.push(child.pid);
      return { send: (message) => child.send(message, () => {}), kill: () => child.kill('SIGKILL') };
    },
  });
  const { call, services } = workstation;

  /** Connects a device to the first bed, or to a new one with this label. */
  async function connect(signal: ScenarioId | SignalSource, { speed = 1, label = '' } = {}) {
    const source =
      typeof signal === 'string' ? simulate({ scenario: signal, seconds: 3600, leads: 3, rateHz: 250 }) : signal;
    const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source, speed });
    const relay = await startRelay(emulator.address);
    onTestFinished(() => (relay.close(), emulator.close()));
    const bedId = label ? (await call('beds.add', { label })).id : services.ward.bed().id;
    const bed = services.ward.bed(bedId);
    await call('recording.connect', { bedId, device: 'pinard', port: relay.address, speed });
    await until(() => bed.recorder.status.phase === 'preview');
    const kinds = () => bed.alarms.state.alarms.map(({ kind }) => kind);
    return {
      bed,
      bedId,
      relay,
      kinds,
      fhr: () => bed.recorder.latest?.numerals.fhr.value ?? null,
      alarm: (kind: string) => until(() => bed.alarms.state.alarms.find((alarm) => alarm.kind === kind)),
    };
  }

  return { workstation, call, services, enginePids, connect };
}
