// How often the usual limits would call someone during the labours of ctu-uhb. Every third record was set aside.
import { AlarmMachine } from '../../src-dsp/alarms/machine.ts';
import { ALARMS } from '../../src-dsp/model/alarm.ts';
import { USUAL_ALARM_SETTINGS } from '../../src-dsp/model/alarm-settings.ts';
import { toSignal } from '../../src-dsp/model/channel.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { dataFiles } from '../support/shared-data.ts';
import { report } from './report.ts';

const files = dataFiles('ctu-uhb', '.hea');
const parts = { Tuning: files.filter((_, i) => i % 3 !== 2), 'Set aside': files.filter((_, i) => i % 3 === 2) };

for (const [part, files] of Object.entries(parts).filter(([, files]) => files.length)) {
  const raised = [];
  let hours = 0;
  for (const file of files) {
    const recording = await openRecording(file);
    const [channel] = recording.channels;
    const machine = new AlarmMachine(USUAL_ALARM_SETTINGS);
    const quiet = { mhr: null, expectsFhr: true, expectsMhr: false, leadsOff: [], faults: [] };
    toSignal(channel, (await recording.read(0, Infinity, [0]))[0]).forEach((bpm, i) => {
      const entries = machine.observe({ ...quiet, seconds: i / channel.rateHz, fhr: bpm || null });
      raised.push(...entries.filter(({ action }) => action === 'raised').map(({ kind }) => kind));
    });
    hours += recording.durationSeconds / 3600;
  }
  report(`${part}, ${files.length} labours: all alarms`, raised.length / hours, 'an hour');
  for (const [kind, { title }] of Object.entries(ALARMS).filter(([kind]) => raised.includes(kind)))
    report(`  ${title}`, raised.filter((other) => other === kind).length / hours, 'an hour');
}
