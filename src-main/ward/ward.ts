import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import { type AlarmSettings, describeSettings } from '../../src-dsp/model/alarm-settings.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
import { portIdentity } from '../acquisition/transports/port-identity.ts';
import type { Schemes } from '../archive/schemes/schemes.ts';
import type { AnalysisServices } from '../archive/sessions/analyst.ts';
import type { RunningRecording, RunningRecordings } from '../archive/sessions/running.ts';
import { audit } from '../platform/audit.ts';
import { write } from '../storage/database.ts';
import type { Patient } from '../storage/patients.ts';
import { CLINIC_SETTINGS_KEY, clinicSettings } from './bed/alarm-settings.ts';
import { Bed } from './bed/bed.ts';
import { AlarmMemory } from './bed/left-alarms.ts';
import type { LiveStatus } from './bed/live.ts';
import { Placement } from './placement/placement.ts';
import { deviceSettings } from './schemas.ts';

declare module '../platform/events.ts' {
  interface WorkstationEvents {
    /** Ask for the list again. */
    'beds.changed': null;
  }
}

type Services = AnalysisServices & { schemes: Schemes };
export type WardServices = Services & { ward: Ward };

export interface BedSummary {
  id: string;
  label: string;
  /** The one that was last connected here, as the user gave it. */
  device: DeviceSettings | null;
  phase: LiveStatus['phase'];
  sessionId: string | null;
  patient: Patient | null;
}

interface Place {
  bed: Bed;
  placement: Placement;
  device: DeviceSettings | null;
  /** The port that it holds now. */
  portId?: string;
}

const BEDS_KEY = 'ward.beds';
const storedBeds = z
  .array(z.object({ id: z.string(), label: z.string(), device: deviceSettings.nullable().catch(null) }))
  .min(1);
const FIRST_BED = { id: 'bed-1', label: 'Bed 1', device: null };

/** The beds, and the little that they share: the clinic's limits, and the rule that a port serves only one. */
export class Ward implements RunningRecordings {
  readonly #services: Services;
  readonly #places: Place[];

  constructor(services: Services) {
    this.#services = services;
    this.#places = services.settings.get(BEDS_KEY, storedBeds, [FIRST_BED]).map((stored) => this.#build(stored));
  }

  get beds(): Bed[] {
    return this.#places.map(({ bed }) => bed);
  }

  /** Without an id, the first. */
  bed(id?: string): Bed {
    return this.#place(id).bed;
  }

  placement(bedId?: string): Placement {
    return this.#place(bedId).placement;
  }

  list(): BedSummary[] {
    return this.#places.map(({ bed, device }) => {
      const { phase, sessionId } = bed.recorder.status;
      return { id: bed.id, label: bed.label, device, phase, sessionId, patient: bed.patient ?? null };
    });
  }

  find({ sessionId, bedId }: { sessionId?: string; bedId?: string }): RunningRecording | undefined {
    if (sessionId === undefined) return this.bed(bedId).running;
    return this.beds.find(({ subject }) => subject.sessionId === sessionId)?.running;
  }

  add(label: string): { id: string } {
    if (this.#places.length >= MAX_BEDS) throw new InputError(`A workstation watches at most ${MAX_BEDS} beds.`);
    this.#refuseTakenLabel(label);
    const place = this.#build({ id: randomUUID(), label, device: null });
    this.#save([...this.#places, place]);
    this.#places.push(place);
    this.#announce();
    return { id: place.bed.id };
  }

  rename(id: string, label: string): void {
    const bed = this.bed(id);
    this.#refuseTakenLabel(label, bed);
    bed.label = label;
    bed.alarms.publish();
    this.#announce();
    this.#save(this.#places);
  }

  remove(id: string): void {
    const place = this.#place(id);
    const { label, recorder, alarms } = place.bed;
    if (place === this.#places[0]) throw new InputError('The first bed cannot be removed.');
    if (place.portId || recorder.status.phase !== 'idle') throw new InputError(`${label} is in use. Stop it first.`);
    if (alarms.state.alarms.length) throw new InputError(`${label} has an alarm. Acknowledge it first.`);
    this.#save(this.#places.filter((other) => other !== place));
    this.#places.splice(this.#places.indexOf(place), 1);
    // A connection that was asked for a moment ago must not outlive its bed.
    void recorder.close();
    this.#announce();
  }

  setPatient(bedId: string | undefined, patientId: number | null): void {
    const bed = this.bed(bedId);
    const other = this.beds.find((other) => other !== bed && other.patient?.id === patientId);
    if (other?.recorder.status.phase === 'idle') other.setPatient(null);
    else if (other) throw new InputError(`This patient is already being monitored at ${other.label}.`);
    bed.setPatient(patientId);
    this.#announce();
  }

  setClinicSettings(changes: Partial<AlarmSettings>): void {
    const { db, settings } = this.#services;
    const before = clinicSettings(settings);
    const changed = { ...before, ...changes };
    const detail = describeSettings(changed, before);
    if (!detail) return;
    write(db, () => {
      settings.set(CLINIC_SETTINGS_KEY, changed);
      audit(this.#services, 'alarms.changed', { detail });
    });
    for (const { alarms } of this.beds) alarms.setClinicSettings(changed);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.beds.map(({ recorder }) => recorder.close()));
  }

  #place(id?: string): Place {
    const place = id === undefined ? this.#places[0] : this.#places.find(({ bed }) => bed.id === id);
    if (!place) throw new InputError('There is no such bed. It may have been removed.');
    return place;
  }

  #build({ id, label, device }: Pick<BedSummary, 'id' | 'label' | 'device'>): Place {
    const memory = new AlarmMemory(this.#services.settings, id);
    const bed = new Bed(this.#services, { id, label, memory, claim: (settings) => this.#claim(place, settings) });
    const place: Place = { bed, device, placement: new Placement(this.#services, bed) };
    bed.watch({
      onStarted: () => this.#announce(),
      onEnded: () => {
        place.portId = undefined;
        this.#announce();
      },
    });
    return place;
  }

  #claim(place: Place, settings: DeviceSettings): void {
    const hasPort = settings.device !== 'simulator' && settings.device !== 'replay';
    const portId = hasPort && settings.port ? portIdentity(settings.port) : undefined;
    const holder = portId && this.#places.find((other) => other !== place && other.portId === portId);
    if (holder) throw new InputError(`${settings.port} is in use at ${holder.bed.label}. A port serves one bed.`);
    place.portId = portId;
    place.device = settings;
    // A full disk must not keep a device from being watched.
    this.#services.log.attempt('remembering a device', () => this.#save(this.#places));
    this.#announce();
  }

  #refuseTakenLabel(label: string, own?: Bed): void {
    if (this.beds.some((bed) => bed !== own && bed.label.toLowerCase() === label.toLowerCase()))
      throw new InputError(`There is already a bed called ${label}.`);
  }

  #save(places: readonly Place[]): void {
    const beds = places.map(({ bed, device }) => ({ id: bed.id, label: bed.label, device }));
    this.#services.settings.set(BEDS_KEY, beds);
  }

  #announce(): void {
    this.#services.events.emit('beds.changed', null);
  }
}
