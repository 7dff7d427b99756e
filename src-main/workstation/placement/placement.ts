import type { Presentation } from '../../../src-dsp/model/body.ts';
import type { Detection } from '../../../src-dsp/model/detection.ts';
import type { DeviceChannel } from '../../../src-dsp/model/device.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isMuscleSensor, leadPlacements, type Scheme } from '../../../src-dsp/model/scheme.ts';
import { setScheme } from '../../storage/visits.ts';
import type { LiveStatus, LiveUpdate } from '../recording/feed.ts';
import { Recorder } from '../recording/recorder.ts';
import type { Services } from '../services.ts';
import { recentEvidence } from './evidence.ts';
import { channelsFor, fitScheme, type Fitting, suggestScheme } from './fit.ts';
import { Schemes } from './schemes.ts';
import { rankTrials, scoreTrial, TRIAL_SECONDS, type TrialResult } from './trial.ts';
import { checkSignal, type SignalCheck, VERDICT_SECONDS, type WiredLead } from './verdict.ts';

declare module '../events.ts' {
  interface WorkstationEvents {
    /** Ask for the status again. */
    'placement.changed': null;
  }
}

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

/** Settled results lag by up to 3 s. Further behind than this, samples have stopped. */
const STALE_SECONDS = 5;

const nothingYet = (): Detection => ({ fetal: [], maternal: [], quality: [] });

/** The scheme on the patient, and what the recorder's preview shows of it. It forgets both when the device is let go. */
export class Placement {
  readonly #services: Services;
  readonly #recorder: Recorder;
  /** With the roles that the device gave them, before any scheme. */
  #channels?: DeviceChannel[];
  #inUse?: Fitting & { choice: string };
  #trials: Trial[] = [];
  #isTrying = false;
  #isReconnecting = false;
  #feedId = -1;
  #recent = nothingYet();

  constructor(services: Services) {
    this.#services = services;
    this.#recorder = services.use(Recorder);
    services.events.on('live.status', (status) => this.#follow(status));
    services.events.on('live.update', (update) => this.#absorb(update));
    services.events.on('recording.started', ({ id }) => {
      if (this.#inUse) setScheme(services.db, id, this.#inUse.scheme);
    });
  }

  /** Without a presentation it suggests for a head-down fetus, as nearly all are at term. */
  offer(presentation: Presentation = 'cephalic'): SchemeOffer {
    const channels = this.#isSimulator() ? undefined : this.#channels;
    const schemes = this.#services
      .use(Schemes)
      .list()
      .map((scheme) => {
        const fits = channels ? channelsFor(scheme, channels) !== undefined : true;
        return { ...scheme, fits: fits && !(this.#channels && isMuscleSensor(scheme)) };
      });
    const fitting = schemes.filter(({ fits }) => fits);
    const suggested = channels ? suggestScheme(fitting, presentation) : schemes[0];
    return { isForDevice: this.#channels !== undefined, suggestedId: suggested?.id, schemes };
  }

  /** Gives the device's channels the scheme's roles, and listens afresh. The simulator moves its electrodes. */
  async use(schemeId: string | null, presentation?: Presentation): Promise<void> {
    const schemes = this.#services.use(Schemes);
    const scheme = schemeId === null ? undefined : schemes.get(schemeId);
    const choice = JSON.stringify([scheme, presentation]);
    if (scheme ? choice === this.#inUse?.choice : !this.#inUse) return;
    const channels = this.#requirePreview();
    const fitting = scheme && fitScheme(scheme, this.#isSimulator() ? leadPlacements(scheme) : channels, schemes.list());
    this.#inUse = fitting && { ...fitting, choice };
    this.#isTrying = false;
    await this.#listenAfresh(presentation);
  }

  startTrial(): void {
    this.#requirePreview();
    if (!this.#inUse) throw new InputError('Choose a scheme first.');
    this.#recorder.setChannels(this.#channelChoices());
    this.#isTrying = true;
    this.#announce();
  }

  cancelTrial(): void {
    this.#isTrying = false;
    this.#announce();
  }

  status(): PlacementStatus {
    const { status, latest } = this.#recorder;
    const isConnected = this.#channels !== undefined;
    const { nowSeconds = 0, settledSeconds = 0 } = latest?.feedId === this.#feedId ? latest : {};
    const wires = this.#inUse?.scheme.electrodes.map(({ name }) => name);
    const check = checkSignal(this.#wiring(), recentEvidence(this.#recent, VERDICT_SECONDS), {
      listenedSeconds: settledSeconds,
      isStale: nowSeconds - settledSeconds > STALE_SECONDS,
      electrodes: status.electrodes.filter(({ name }) => wires?.includes(name) ?? true),
    });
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

  #requirePreview(): DeviceChannel[] {
    if (this.#recorder.status.phase === 'recording') throw new InputError('The scheme cannot change during a recording.');
    if (!this.#channels) throw new InputError('Connect the device first.');
    return this.#channels;
  }

  #channelChoices() {
    const own = this.#recorder.status.settings?.channels;
    const roles = this.#inUse?.roles ?? this.#channels?.map(({ role }) => role) ?? [];
    return roles.map((role, c) => ({ ...own?.[c], role }));
  }

  async #listenAfresh(presentation?: Presentation): Promise<void> {
    const { settings } = this.#recorder.status;
    if (settings && this.#isSimulator() && this.#inUse) {
      this.#isReconnecting = true;
      const simulation = { leads: leadPlacements(this.#inUse.scheme), presentation };
      await this.#recorder
        .connect({ ...settings, channels: [] }, { simulation })
        .finally(() => (this.#isReconnecting = false));
    } else this.#recorder.setChannels(this.#channelChoices());
    this.#announce();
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

  #follow({ phase, feedId, channels }: LiveStatus): void {
    const wasConnected = this.#channels !== undefined;
    if (feedId !== this.#feedId) [this.#feedId, this.#recent] = [feedId, nothingYet()];
    if (phase === 'preview') this.#channels ??= channels;
    else if (phase !== 'recording' && !this.#isReconnecting) {
      this.#channels = this.#inUse = undefined;
      this.#trials = [];
      this.#isTrying = false;
    }
    if (phase === 'preview' || wasConnected !== (this.#channels !== undefined)) this.#announce();
  }

  #absorb({ feedId, sessionId, settledSeconds, fetal, maternal, quality }: LiveUpdate): void {
    if (sessionId !== null || feedId !== this.#feedId || quality.length === 0) return;
    const isRecent = ({ seconds }: { seconds: number }): boolean => seconds > settledSeconds - TRIAL_SECONDS;
    this.#recent = {
      fetal: [...this.#recent.fetal, ...fetal].filter(isRecent),
      maternal: [...this.#recent.maternal, ...maternal].filter(isRecent),
      quality: [...this.#recent.quality, ...quality].slice(-TRIAL_SECONDS),
    };
    if (this.#isTrying && this.#inUse && settledSeconds >= TRIAL_SECONDS) {
      const { id: schemeId, name } = this.#inUse.scheme;
      const others = this.#trials.filter((trial) => trial.schemeId !== schemeId);
      this.#trials = [...others, { ...scoreTrial(this.#wiring(), this.#recent), schemeId, name }];
      this.#isTrying = false;
    }
    this.#announce();
  }

  #announce(): void {
    this.#services.events.emit('placement.changed', null);
  }
}
