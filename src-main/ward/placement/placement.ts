import type { Presentation } from '../../../src-dsp/model/body.ts';
import type { Detection } from '../../../src-dsp/model/detection.ts';
import type { ChannelChoice, DeviceChannel } from '../../../src-dsp/devices/device.ts';
import { byHeart } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isMuscleSensor, leadPlacements, type Scheme } from '../../../src-dsp/model/scheme.ts';
import type { Schemes } from '../../archive/schemes/schemes.ts';
import type { Platform } from '../../platform/platform.ts';
import { setScheme } from '../../storage/visits.ts';
import type { Bed } from '../bed/bed.ts';
import type { LiveStatus, LiveUpdate } from '../bed/live.ts';
import type { Recorder } from '../bed/recorder.ts';
import { abnormalRates } from './abnormal-rates.ts';
import { recentEvidence } from './evidence.ts';
import { channelsFor, fitScheme, type Fitting, type Input, isEcgInput, suggestScheme } from './fit.ts';
import { rankTrials, scoreTrial, TRIAL_SECONDS, type TrialResult } from './trial.ts';
import { checkSignal, type SignalCheck, VERDICT_SECONDS, type WiredLead } from './verdict.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** Ask for the status again. */
    'placement.changed': { bedId: string };
  }
}

type Services = Platform & { schemes: Schemes };
type Trial = TrialResult & { schemeId: string; name: string };

export interface PlacementStatus {
  isConnected: boolean;
  scheme?: Scheme;
  check?: SignalCheck;
  /** Null unless a trial is running. */
  trialFraction: number | null;
  /** Best first. */
  trials: Trial[];
}

interface SchemeOffer {
  isForDevice: boolean;
  suggestedId: string | undefined;
  schemes: (Scheme & { isOwn: boolean; fits: boolean })[];
}

/** Settled results lag by up to 3 s. Further behind than this, they no longer describe the present. */
const STALE_SECONDS = 5;

const rolesOf = (channels: readonly Input[]): string =>
  JSON.stringify(channels.map(({ label, role }) => [label, role]));
const nothingYet = (): Required<Detection> => ({ ...byHeart(() => []), quality: [] });

/** The scheme on the patient, and what the recorder's preview shows of it. It forgets both when the device is let go. */
export class Placement {
  readonly #services: Services;
  readonly #bed: Bed;
  readonly #recorder: Recorder;
  /** As it was connected, before any scheme. */
  #device?: { channels: DeviceChannel[]; choices: ChannelChoice[] };
  #inUse?: Fitting & { choice: string };
  #trials: Trial[] = [];
  #isTrying = false;
  /** While this is above 0, what changes in the recorder is the guide's own doing. */
  #ownChanges = 0;
  /** The channels' labels and roles as the guide left them. Undefined until they are next seen. */
  #leftAs?: string;
  #feedId = -1;
  #recent = nothingYet();

  constructor(services: Services, bed: Bed) {
    this.#services = services;
    this.#bed = bed;
    this.#recorder = bed.recorder;
    bed.watch({
      onStatus: (status) => this.#follow(status),
      onUpdate: (update) => this.#absorb(update),
      onStarted: (id) => this.#inUse && setScheme(services.db, id, this.#inUse.scheme),
    });
  }

  /** Without a presentation it suggests for a head-down fetus, as nearly all are at term. */
  offer(presentation: Presentation = 'cephalic'): SchemeOffer {
    const schemes = this.#services.schemes
      .list()
      // With a device, the muscle sensor is no choice: it joins the scheme in use if the device has one.
      .filter((scheme) => !(this.#device && isMuscleSensor(scheme)))
      .map((scheme) => {
        const channels = this.#channelsUnder(scheme);
        return { ...scheme, fits: !channels || channelsFor(scheme, channels) !== undefined };
      });
    const channels = this.#isSimulator() ? undefined : this.#device?.channels;
    const suggested = channels ? suggestScheme(schemes, channels, presentation) : schemes[0];
    return { isForDevice: this.#device !== undefined, suggestedId: suggested?.id, schemes };
  }

  /** Gives the device's channels the scheme's roles, and listens afresh. The simulator moves its electrodes. */
  async use(schemeId: string | null, presentation?: Presentation): Promise<void> {
    const { schemes } = this.#services;
    const scheme = schemeId === null ? undefined : schemes.get(schemeId);
    const choice = JSON.stringify([scheme, this.#isSimulator() && presentation]);
    if (scheme ? choice === this.#inUse?.choice : !this.#inUse) return;
    this.#requirePreview();
    this.#inUse = scheme && { ...fitScheme(scheme, this.#channelsUnder(scheme) ?? [], schemes.list()), choice };
    this.#isTrying = false;
    const { settings } = this.#recorder.status;
    if (settings && scheme && this.#isSimulator()) {
      const simulation = { leads: leadPlacements(scheme), presentation };
      await this.#change(() => this.#recorder.connect({ ...settings, channels: [] }, { simulation }));
    } else await this.#listenAfresh();
    this.#announce();
  }

  async startTrial(): Promise<void> {
    this.#requirePreview();
    if (!this.#inUse) throw new InputError('Choose a scheme first.');
    await this.#listenAfresh();
    this.#isTrying = true;
    this.#announce();
  }

  cancelTrial(): void {
    this.#isTrying = false;
    this.#announce();
  }

  status(): PlacementStatus {
    const { status, latest } = this.#recorder;
    const isConnected = this.#device !== undefined;
    const { nowSeconds = 0, settledSeconds = 0 } = latest?.feedId === this.#feedId ? latest : {};
    const wires = this.#inUse?.scheme.electrodes.map(({ name }) => name);
    const isBehind = nowSeconds - settledSeconds > STALE_SECONDS;
    const check = checkSignal(
      this.#wiring(),
      isBehind ? undefined : recentEvidence(this.#recent, VERDICT_SECONDS, status.fetuses),
      {
        listenedSeconds: isBehind ? 0 : settledSeconds,
        isDeviceLost: status.faults.some(({ kind }) => kind === 'disconnected' || kind === 'no-data'),
        electrodes: status.electrodes.filter(({ name }) => wires?.includes(name) ?? true),
        abnormalRates: abnormalRates(latest, this.#recent, this.#bed.alarms.state),
        hasSecondHeart: status.faults.some(({ kind }) => kind === 'second-heart'),
      },
    );
    return {
      isConnected,
      scheme: this.#inUse?.scheme,
      check: isConnected ? check : undefined,
      trialFraction: this.#isTrying ? Math.min(1, settledSeconds / TRIAL_SECONDS) : null,
      trials: rankTrials(this.#trials),
    };
  }

  #isSimulator(): boolean {
    return this.#recorder.status.settings?.device === 'simulator';
  }

  #channelsUnder(scheme: Scheme): Input[] | undefined {
    const channels = this.#device?.channels;
    if (!channels || !this.#isSimulator()) return channels;
    return [...leadPlacements(scheme), ...channels.filter((channel) => !isEcgInput(channel))];
  }

  #requirePreview(): void {
    if (this.#recorder.status.phase === 'recording')
      throw new InputError('The scheme cannot change during a recording.');
    if (!this.#device) throw new InputError('Connect the device first.');
  }

  async #change(work: () => unknown): Promise<void> {
    this.#ownChanges++;
    try {
      await work();
    } finally {
      this.#ownChanges--;
      const { phase, channels } = this.#recorder.status;
      this.#leftAs = phase === 'preview' ? rolesOf(channels) : undefined;
    }
  }

  #listenAfresh(): Promise<void> {
    const own = this.#device?.choices ?? [];
    const choices = this.#inUse?.roles.map((role, c) => ({ ...own[c], role })) ?? own;
    return this.#change(() => this.#recorder.setChannels(choices));
  }

  /** The engine's leads, each with its electrodes. */
  #wiring(): WiredLead[] {
    const { leads, channels } = this.#recorder.status;
    return leads.map((c) => {
      const { label, role, electrodes } = channels[c];
      const planned = this.#inUse?.scheme.leads.find((lead) => lead.label === label);
      const wires = planned ? [planned.plus, ...planned.minus] : electrodes;
      return { label, isAbdominal: role === 'abdominal', electrodes: wires.length > 0 ? wires : [label] };
    });
  }

  #follow({ phase, feedId, channels, settings }: LiveStatus): void {
    if (feedId !== this.#feedId) [this.#feedId, this.#recent] = [feedId, nothingYet()];
    if (this.#ownChanges > 0) return;
    const wasChangedElsewhere = phase === 'preview' && (this.#leftAs ??= rolesOf(channels)) !== rolesOf(channels);
    if (phase === 'idle' || wasChangedElsewhere) {
      this.#device = this.#inUse = this.#leftAs = undefined;
      this.#trials = [];
      this.#isTrying = false;
    }
    if (phase === 'preview') this.#device ??= { channels, choices: settings?.channels ?? [] };
    if (phase !== 'recording') this.#announce();
  }

  #absorb(update: LiveUpdate): void {
    const { feedId, sessionId, settledSeconds, quality } = update;
    if (sessionId !== null || feedId !== this.#feedId || quality.length === 0) return;
    const isRecent = ({ seconds }: { seconds: number }): boolean => seconds > settledSeconds - TRIAL_SECONDS;
    this.#recent = {
      ...byHeart((heart) => [...this.#recent[heart], ...update[heart]].filter(isRecent)),
      quality: [...this.#recent.quality, ...quality].slice(-TRIAL_SECONDS),
    };
    if (this.#isTrying && this.#inUse && settledSeconds >= TRIAL_SECONDS) {
      const { id: schemeId, name } = this.#inUse.scheme;
      const others = this.#trials.filter((trial) => trial.schemeId !== schemeId);
      this.#trials = [
        ...others,
        { ...scoreTrial(this.#wiring(), this.#recent, this.#recorder.status.fetuses), schemeId, name },
      ];
      this.#isTrying = false;
    }
    this.#announce();
  }

  #announce(): void {
    this.#services.events.emit('placement.changed', { bedId: this.#bed.id });
  }
}
