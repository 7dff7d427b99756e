import { describe, expect, it } from 'vitest';
import { contentsOfBeats } from '../../../../src-dsp/annotation/marks.ts';
import { sessionContent } from '../../../../src-main/archive/report/content.ts';
import { beatsAt } from '../../../support/traces.ts';
import { testWorkstation } from '../../../support/workstation.ts';

async function simulated() {
  const workstation = testWorkstation();
  const { id } = await workstation.call('sessions.simulate', { seconds: 60 });
  return { workstation, id };
}

describe('reading a session', () => {
  it("reads a person's beats when asked, and by default once they are final", async () => {
    const { workstation, id } = await simulated();
    const fhrOf = async (setId?) =>
      Math.round((await workstation.call('reading.get', { id, setId })).ctg.summary.medianFhrBpm);
    const machine = await fhrOf();
    const { sets } = workstation.services;
    const fetal = beatsAt(Array.from({ length: 100 }, (_, b) => 0.6 * b));
    const setId = sets.create(id, { kind: 'own', name: 'Mine', origin: '' }, contentsOfBeats({ fetal, maternal: [] }));
    expect([await fhrOf(), await fhrOf('Mine')]).toEqual([machine, 100]);
    sets.setFinal({ id, setId }, true);
    expect(await fhrOf()).toBe(100);
    await expect(fhrOf('Hers')).rejects.toThrow(/no set named Hers. It has: Mine, .*Pinard/);
  });

  it("reports corrected calipers, refuses crossed ones, and can return to the machine's", async () => {
    const { workstation, id } = await simulated();
    const correct = async (calipers) =>
      workstation.call('reading.correct', { id, startSeconds: 0, channel: 0, calipers });
    const widthOf = async () => (await sessionContent(workstation.services, id)).waveform.leads[0].qrsMs;
    const calipers = { pOnset: null, qrsOnset: -40, qrsEnd: 37, tPeak: null, tEnd: null };
    await correct(calipers);
    await expect(correct({ ...calipers, tEnd: 0 })).rejects.toThrow(/must lie in this order/);
    expect(await widthOf()).toBe(77);
    await correct(null);
    expect(await widthOf()).toBeLessThan(56);
  });
});
