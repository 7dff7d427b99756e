import type { DeviceSettings } from '../../../src-dsp/devices/device.ts';
import { isMonitor } from '../../../src-dsp/devices/monitor.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { fileSession } from '../../archive/patients/patients.ts';
import type { AnalysisServices } from '../../archive/sessions/analyst.ts';
import type { RunningRecording } from '../../archive/sessions/running.ts';
import { getPatient, type Patient } from '../../storage/patients.ts';
import { latestFetuses, patientIdOf } from '../../storage/visits.ts';
import { Alarms } from './alarms.ts';
import type { AlarmMemory, Subject } from './left-alarms.ts';
import type { LiveStatus, LiveUpdate } from './live.ts';
import { Recorder, type RecorderListener } from './recorder.ts';

/** For the parts that follow a bed, such as the placement guide. */
export type BedWatcher = Partial<Pick<RecorderListener, 'onStatus' | 'onUpdate' | 'onStarted' | 'onEnded'>>;

interface BedOptions {
  id: string;
  label: string;
  /** Without it, latched alarms end with the program. */
  memory?: AlarmMemory;
  /** Called just before a device is connected. It may refuse. */
  claim?(settings: DeviceSettings): void;
}

/** A visit of the last 22 weeks is of this pregnancy, since the fetal ECG is not recorded before week 20. */
const TWINS_KEPT_MS = 22 * 7 * 24 * 3600 * 1000;

/** Everything of one patient: her device, recording, DSP process, limits and alarms. Events only tell the screens. */
export class Bed {
  readonly id: string;
  label: string;
  readonly recorder: Recorder;
  readonly alarms: Alarms;
  readonly #services: AnalysisServices;
  readonly #watchers = new Set<BedWatcher>();
  #subject: Subject = { sessionId: null, patientId: null };
  /** The feed in which a fetal rate was last seen. */
  #foundInFeedId?: number;
  /** The feed that last had a second fetal rate. An update that fails must not end its alarms. */
  #secondFeedId?: number;

  constructor(services: AnalysisServices, { id, label, memory, claim }: BedOptions) {
    this.id = id;
    this.label = label;
    this.#services = services;
    this.alarms = new Alarms(services, this, memory);
    this.recorder = new Recorder(services, id, {
      onConnecting: (settings) => claim?.(settings),
      onStatus: (status) => this.#tell((watcher) => watcher.onStatus?.(status)),
      onUpdate: (update) => this.#tell((watcher) => watcher.onUpdate?.(update)),
      onMoment: (status, update) => this.#observe(status, update),
      onStarted: (sessionId) => this.#begin(sessionId),
      onEnded: (sessionId, unaskedReason) => this.#end(sessionId, unaskedReason),
    });
  }

  get subject(): Subject {
    return this.#subject;
  }

  get patient(): Patient | undefined {
    return this.#patientOf(this.#subject);
  }

  get running(): RunningRecording | undefined {
    const { sessionId } = this.#subject;
    if (!sessionId) return undefined;
    const { latest, nowSeconds } = this.recorder;
    const { fhr, mhr, uc } = latest?.numerals ?? {};
    const sources = { fhr: fhr?.source ?? null, mhr: mhr?.source ?? null, uc: uc?.source ?? null };
    return {
      sessionId,
      nowSeconds,
      settledSeconds: latest?.settledSeconds ?? 0,
      traces: (fromSeconds) => ({
        ...this.recorder.traces(fromSeconds),
        secondHeart: this.recorder.secondHeart(fromSeconds),
        sources,
        ucNote: latest?.ucNote ?? null,
      }),
      setFetuses: (fetuses) => this.recorder.setFetuses(fetuses),
    };
  }

  nameOf(subject: Subject): { patientId: number | null; patientName: string | null } {
    const patient = this.#patientOf(subject);
    return { patientId: patient?.id ?? null, patientName: patient ? patient.name || patient.hospitalId : null };
  }

  /** Says who the next recording is of. Another patient than the one named before starts with the clinic's limits. */
  setPatient(patientId: number | null): void {
    const before = this.#subject;
    if (before.sessionId) throw new InputError('A recording is running. Change its patient on the monitor.');
    if (patientId !== null) getPatient(this.#services.db, patientId);
    this.#subject = { sessionId: null, patientId };
    const isAnother = before.patientId !== null && before.patientId !== patientId;
    if (isAnother) this.alarms.endVisit(before);
    else this.alarms.publish();
    if (patientId === before.patientId) return;
    if (patientId !== null && latestFetuses(this.#services.db, patientId, Date.now() - TWINS_KEPT_MS) === 2)
      this.recorder.setFetuses(2);
    else if (isAnother) this.recorder.setFetuses(1);
  }

  /** Returns the function that stops watching. */
  watch(watcher: BedWatcher): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  #tell(act: (watcher: BedWatcher) => void): void {
    for (const watcher of [...this.#watchers]) this.#services.log.attempt('following a bed', () => act(watcher));
  }

  #patientOf({ sessionId, patientId }: Subject): Patient | undefined {
    const { db } = this.#services;
    try {
      const id = sessionId ? patientIdOf(db, sessionId) : patientId;
      return id === null ? undefined : getPatient(db, id);
    } catch {
      // She has been erased, or the archive cannot be read. An alarm must sound all the same.
      return undefined;
    }
  }

  #begin(sessionId: string): void {
    const patientId = this.patient?.id ?? null;
    this.#subject = { sessionId, patientId };
    this.#services.log.attempt('filing a recording', () => fileSession(this.#services, sessionId, patientId));
    this.alarms.beginRecording(sessionId);
    this.#tell((watcher) => watcher.onStarted?.(sessionId));
  }

  #end(sessionId: string | null, unaskedReason?: string): void {
    const subject = this.#subject;
    // A patient who is still being prepared stays while her device is changed.
    if (sessionId) this.#subject = { sessionId: null, patientId: null };
    this.alarms.endVisit(subject, unaskedReason);
    this.#tell((watcher) => watcher.onEnded?.(sessionId));
  }

  #observe(status: LiveStatus, update: LiveUpdate | undefined): void {
    const { fhr, fhr2, mhr } = update?.numerals ?? {};
    if (fhr?.value || fhr2?.value) this.#foundInFeedId = status.feedId;
    if (update) this.#secondFeedId = fhr2 && status.feedId;
    const isTwins = status.fetuses === 2;
    // While the electrodes are being placed, a missing signal is for the guide to report.
    const isPlaced = this.#subject.sessionId !== null || this.#foundInFeedId === status.feedId;
    this.alarms.observe(
      {
        stripSeconds: this.recorder.nowSeconds,
        fhr: fhr?.value ?? null,
        mhr: mhr?.value ?? null,
        // A single fetus may be on either of a monitor's sockets.
        expectsFhr: isPlaced && fhr?.source !== null && (isTwins || !(fhr?.sensor === null && fhr2?.sensor)),
        expectsMhr: isPlaced && mhr?.source !== null && mhr?.sensor !== null,
        ...(this.#secondFeedId === status.feedId && {
          second: {
            fhr: fhr2?.value ?? null,
            expectsFhr: isPlaced && (isTwins || (fhr2 !== undefined && fhr2.sensor !== null)),
          },
        }),
        isMonitor: isMonitor(status.channels),
        leadsOff: isPlaced ? leadsOff(status) : [],
        faults: status.faults,
      },
      status.settings?.speed ?? 1,
    );
  }
}

/** The hardware's lead-off flags name the electrode. Without them, the engine's state of each lead is used. */
function leadsOff({ electrodes, leads, leadStates, channels }: LiveStatus): string[] {
  const reported = electrodes.filter(({ isOff }) => isOff).map(({ name }) => `Electrode ${name}`);
  if (reported.length) return reported;
  return leads.flatMap((c, l) =>
    ['off', 'flat', 'saturated'].includes(leadStates[l] ?? '') ? [channels[c].label] : [],
  );
}
