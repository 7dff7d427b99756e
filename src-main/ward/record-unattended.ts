import { setTimeout as sleep } from 'node:timers/promises';
import { describeAlarmEntry } from '../../src-dsp/model/alarm.ts';
import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import { type Fault, isFaultAlarm } from '../../src-dsp/model/fault.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { portIdentity } from '../acquisition/transports/port-identity.ts';
import { formatHz } from '../acquisition/rate-faults.ts';
import type { AnalysisServices } from '../archive/sessions/analyst.ts';
import { Bed } from './bed/bed.ts';
import type { LiveStatus } from './bed/live.ts';
import type { ConnectOptions } from './bed/recorder.ts';
import { StationOutput } from './bed/station-output.ts';

interface UnattendedOptions extends Required<Pick<ConnectOptions, 'record'>>, Pick<ConnectOptions, 'file'> {
  /** Waits for a device that is absent or silent at the start, however long that takes. */
  isPatient?: boolean;
  /** The port on which to present the bed as a CTG monitor. */
  outputPort?: string;
  /** Settles when the user asks to stop. */
  interrupted: Promise<void>;
  tell(line: string): void;
}

const WATCH_MS = 100;
/** A port that is started together with this command gets this long to appear. */
const PORT_GRACE_MS = 3000;

function describeStart({ sessionId, deviceName, channels, settings }: LiveStatus): string {
  const link = settings?.baud ? `, ${settings.baud} baud` : '';
  const labels = channels.map(({ label }) => label).join(', ');
  return `Recording session ${sessionId} from ${deviceName} (${labels}; ${formatHz(channels[0].rateHz)}${link}). Ctrl+C stops.`;
}

/** Tells each fault as it begins, and the end of each alarm. */
function faultTeller(tell: (line: string) => void): (faults: readonly Fault[]) => void {
  let before: readonly Fault[] = [];
  return (faults) => {
    const isAmong = (others: readonly Fault[], { title }: Fault): boolean =>
      others.some((other) => other.title === title);
    for (const fault of faults.filter((fault) => !isAmong(before, fault))) {
      tell(`${fault.severity === 'alarm' ? 'ALARM' : 'Warning'}: ${fault.message}`);
    }
    for (const fault of before.filter((fault) => fault.severity === 'alarm' && !isAmong(faults, fault)))
      tell(`Over: ${fault.title}.`);
    before = faults;
  };
}

/** Records one session with nobody at a screen, and analyses it. Gives its id. */
export async function recordUnattended(
  services: AnalysisServices,
  settings: DeviceSettings,
  options: UnattendedOptions,
): Promise<string> {
  const { record, file, isPatient, outputPort, interrupted, tell } = options;
  // A bed of its own, since a workstation may be using the ward's.
  const bed = new Bed(services, { id: 'command', label: 'Command line' });
  const { recorder } = bed;
  services.atClose(() => recorder.close());
  if (outputPort) {
    if (settings.port && portIdentity(settings.port) === portIdentity(outputPort))
      throw new InputError(`${outputPort} is the device's port. Send on another.`);
    const output = new StationOutput({ port: outputPort }, recorder, services.log, () => {});
    services.atClose(() => output.close());
    await output.start();
    if (output.status.problem) throw new InputError(output.status.problem);
    tell(`A central station can read this bed as a Series 50 monitor on ${output.status.port}`);
  }
  const tellFaults = faultTeller(tell);
  let id: string | undefined;
  let isInterrupted = false;
  void interrupted.then(() => (isInterrupted = true));
  bed.watch({
    onStarted(sessionId) {
      id = sessionId;
      tell(describeStart(recorder.status));
    },
  });

  services.events.on('alarms.logged', ({ entries }) => {
    // The device's own are told as faults, with their remedy.
    for (const entry of entries)
      if (entry.kind && !isFaultAlarm(entry.kind)) tell(`Alarm: ${describeAlarmEntry(entry)}`);
  });

  await recorder.connect(settings, { record, file });
  let wellAtMs = performance.now();
  for (let { status } = recorder; status.phase !== 'idle' && !isInterrupted; { status } = recorder) {
    const [fault] = status.faults;
    if (status.phase === 'preview') id = recorder.start(record);
    else if (id || isPatient) tellFaults(status.faults);
    else if (!fault) wellAtMs = performance.now();
    else if (fault.kind !== 'disconnected' || performance.now() - wellAtMs > PORT_GRACE_MS)
      throw new InputError(fault.message);
    await sleep(WATCH_MS);
  }
  await recorder.stop({ discardUnsaved: true });
  if (!id)
    throw new InputError(
      `${settings.port ?? file ?? settings.device}: nothing was recorded, since too few samples came.`,
    );
  const { durationSeconds, warnings } = services.sessions.get(id);
  tell([`Recorded ${durationSeconds.toFixed(1)} s.`, ...warnings].join(' '));
  // Whoever interrupts wants the command back: the session is then analysed when it is first used.
  if (!isInterrupted) await Promise.race([services.analyst.finished(id), interrupted]);
  return id;
}
