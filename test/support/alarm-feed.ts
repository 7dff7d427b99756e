import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { AlarmMachine } from '../../src-dsp/alarms/machine.ts';
import { USUAL_ALARM_SETTINGS } from '../../src-dsp/model/alarm-settings.ts';
import { TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
import type { ScenarioId } from '../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';

/** The alarms that a scenario's signal raises through the engine, with the usual limits. */
export async function alarmsOfScenario(scenario: ScenarioId, seconds: number, live = false) {
  const leadsOff: string[][] = [];
  const { ctg } = await analyzeRecording(
    simulate({ scenario, seconds, rateHz: 500, leads: 3 }),
    { live },
    {
      onUpdate({ quality }) {
        for (const { second, leadStates } of quality) {
          leadsOff[second] = leadStates.filter((state) => state !== 'good' && state !== 'noisy');
        }
      },
    },
  );
  const machine = new AlarmMachine(USUAL_ALARM_SETTINGS);
  const log = [...ctg.fhr].flatMap((fhr, i) => {
    const seconds = i / TRACE_RATE_HZ;
    const rates = { fhr: fhr || null, mhr: ctg.mhr[i] || null };
    return machine.observe({
      seconds,
      ...rates,
      expectsFhr: true,
      expectsMhr: true,
      leadsOff: leadsOff[Math.floor(seconds)] ?? [],
      faults: [],
    });
  });
  return log.filter(({ action }) => action === 'raised');
}
