import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { type DeviceSettings, hasPort } from '../../src-dsp/devices/device.ts';
import { type AlarmSettings, describeSettings } from '../../src-dsp/model/alarm-settings.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
import { portIdentity } from '../acquisition/transports/port-identity.ts';
import type { Schemes } from '../archive/schemes/schemes.ts';
import type { AnalysisServices } from '../archive/sessions/analyst.ts';
import type { RunningRecording, RunningRecordings } from '../archive/sessions/running.ts';
import { audit, auditIfPossible } from '../platform/audit.ts';
import { write } from '../storage/database.ts';
import type { Patient } from '../storage/patients.ts';
import { CLINIC_SETTINGS_KEY, clinicSettings } from './bed/alarm-settings.ts';
import { Bed } from './bed/bed.ts';
import { AlarmMemory } from './bed/left-alarms.ts';
import type { LiveStatus } from './bed/live.ts';
import { type OutputSettings, type OutputStatus, StationOutput } from './bed/station-output.ts';
import { Placement } from './placement/placement.ts';
import { deviceSettings, outputSettings } from './schemas.ts';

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
  /** Where it presents itself as a CTG monitor. */
  output: OutputStatus | null;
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
  output?: StationOutput;
}

const BEDS_KEY = 'ward.beds';
const storedBeds = z
  .array(
    z.object({
      id: z.string(),
      label: z.string(),
      device: deviceSettings.nullable().catch(null),
      output: outputSettings.optional().catch(undefined),
    }),
  )
  .min(1);
type StoredBed = z.output<typeof storedBeds>[number];
const FIRST_BED = { id: 'bed-1', label: 'Bed 1', device: null };

/** The beds, and the little that they share: the clinic's limits, and the rule that a port serves only one. */
export class Ward implements RunningRecordings {
  readonly #services: Services;
  readonly #places: Place[];
  #outputTurn: Promise<unknown> = Promise.resolve();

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
    return this.#places.map(({ bed, device, output }) => {
      const { phase, sessionId } = bed.recorder.status;
      return {
        id: bed.id,
        label: bed.label,
        device,
        output: output?.status ?? null,
        phase,
        sessionId,
        patient: bed.patient ?? null,
      };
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
    void place.output?.close();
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

  /** Only a workstation calls this: a command beside it must leave the ports alone. */
  startOutputs(): void {
    for (const { output } of this.#places) void output?.start();
  }

  /** With null it stops. A port that cannot be had is refused, and the bed then sends nothing. */
  setOutput(bedId: string | undefined, settings: OutputSettings | null): Promise<void> {
    const change = this.#outputTurn.then(() => this.#changeOutput(this.#place(bedId), settings));
    this.#outputTurn = change.catch(() => {});
    return change;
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
    await Promise.allSettled(this.#places.flatMap(({ bed, output }) => [bed.recorder.close(), output?.close()]));
  }

  #place(id?: string): Place {
    const place = id === undefined ? this.#places[0] : this.#places.find(({ bed }) => bed.id === id);
    if (!place) throw new InputError('There is no such bed. It may have been removed.');
    return place;
  }

  #build({ id, label, device, output }: StoredBed): Place {
    const memory = new AlarmMemory(this.#services.settings, id);
    const bed = new Bed(this.#services, { id, label, memory, claim: (settings) => this.#claim(place, settings) });
    const place: Place = { bed, device, placement: new Placement(this.#services, bed) };
    if (output) place.output = this.#outputOf(bed, output);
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
    const port = hasPort(settings.device) ? settings.port : undefined;
    if (port) this.#refuseTakenPort(port, place, 'device');
    place.portId = port && portIdentity(port);
    place.device = settings;
    // A full disk must not keep a device from being watched.
    this.#services.log.attempt('remembering a device', () => this.#save(this.#places));
    this.#announce();
  }

  #outputOf(bed: Bed, settings: OutputSettings): StationOutput {
    return new StationOutput(settings, bed.recorder, this.#services.log, () => this.#announce());
  }

  async #changeOutput(place: Place, settings: OutputSettings | null): Promise<void> {
    if (settings) this.#refuseTakenPort(settings.port, place, 'output');
    const [before, output] = [place.output, settings ? this.#outputOf(place.bed, settings) : undefined];
    place.output = output;
    await before?.close();
    await output?.start();
    const problem = output?.status.problem;
    if (problem) {
      place.output = undefined;
      await output.close();
    }
    if (before) auditIfPossible(this.#services, 'sharing.stopped', { detail: `${place.bed.label}, Series 50` });
    if (place.output)
      auditIfPossible(this.#services, 'sharing.started', {
        detail: `${place.bed.label}, Series 50 on ${settings?.port}`,
      });
    this.#announce();
    this.#save(this.#places);
    if (problem) throw new InputError(problem);
  }

  /** A bed may take again the port that it has for the same use. */
  #refuseTakenPort(port: string, place: Place, use: 'device' | 'output'): void {
    const portId = portIdentity(port);
    for (const other of this.#places) {
      const uses = {
        device: other.portId === portId,
        output: other.output !== undefined && portIdentity(other.output.status.port) === portId,
      };
      if (other === place) uses[use] = false;
      const { label } = other.bed;
      if (uses.device) throw new InputError(`${port} is in use at ${label}. A port serves one bed.`);
      if (uses.output) throw new InputError(`${port} sends ${label} to a central station. A port serves one bed.`);
    }
  }

  #refuseTakenLabel(label: string, own?: Bed): void {
    if (this.beds.some((bed) => bed !== own && bed.label.toLowerCase() === label.toLowerCase()))
      throw new InputError(`There is already a bed called ${label}.`);
  }

  #save(places: readonly Place[]): void {
    const beds = places.map(({ bed, device, output }) => ({
      id: bed.id,
      label: bed.label,
      device,
      output: output?.settings,
    }));
    this.#services.settings.set(BEDS_KEY, beds);
  }

  #announce(): void {
    this.#services.events.emit('beds.changed', null);
  }
}
