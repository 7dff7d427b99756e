import { describe, expect, it, onTestFinished } from 'vitest';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { DspCrashError } from '../../../../src-main/platform/dsp/connection.ts';
import { Dsp } from '../../../../src-main/platform/dsp/dsp.ts';
import type { DspProcess } from '../../../../src-main/platform/dsp/process.ts';
import { forkDsp } from '../../../../src-main/platform/host.ts';

const source = simulate({ seconds: 4 });
const stalled = { ...source, read: () => new Promise<never>(() => {}) };

function oneSlotDsp() {
  const processes: DspProcess[] = [];
  const dsp = new Dsp((...args) => processes[processes.push(forkDsp(...args)) - 1], 1);
  onTestFinished(() => dsp.close());
  return { dsp, processes };
}

describe('DSP processes', () => {
  it('pass on progress, a refusal and a failed read, each as it was', async () => {
    const { dsp } = oneSlotDsp();
    const fractions: number[] = [];
    const { ctg } = await dsp.run('analysis.file', {}, { source, onProgress: (f) => fractions.push(f) });
    expect([ctg.fhr.constructor, fractions.at(-1)]).toEqual([Float32Array, 1]);
    await expect(dsp.run('analysis.file', { leads: ['none'] }, { source })).rejects.toBeInstanceOf(InputError);
    const unreadable = { ...source, read: () => Promise.reject(new InputError('cut short')) };
    await expect(dsp.run('analysis.file', {}, { source: unreadable })).rejects.toThrow('cut short');
  });

  it('start again after a crash', async () => {
    const { dsp, processes } = oneSlotDsp();
    const crashing = { ...source, read: () => (processes[0].kill(), stalled.read()) };
    await expect(dsp.run('analysis.file', {}, { source: crashing })).rejects.toBeInstanceOf(DspCrashError);
    expect((await dsp.run('analysis.file', {}, { source })).durationSeconds).toBe(4);
  });

  it('answer quick work while long work holds every slot, and cancel work that runs or waits', async () => {
    const { dsp } = oneSlotDsp();
    const [running, waiting] = [new AbortController(), new AbortController()];
    const [first, second] = [running, waiting].map(({ signal }) =>
      dsp.run('analysis.file', {}, { source: stalled, signal }).catch((error) => error.name),
    );
    const third = dsp.run('analysis.file', {}, { source });
    expect((await dsp.ask('analysis.file', {}, { source })).durationSeconds).toBe(4);
    waiting.abort();
    expect(await second).toBe('AbortError');
    running.abort();
    expect(await first).toBe('AbortError');
    expect((await third).durationSeconds).toBe(4);
  });
});
