import { z } from 'zod';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Bed } from '../bed/bed.ts';
import type { Certificate } from './certificate.ts';
import { currentFrame } from './current-frame.ts';
import type { ViewerFrame } from './frame.ts';
import { listNetworks, type Network } from './networks.ts';
import type { ViewerServer } from './viewer-server.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** `bedId` is null for the ward's link. */
    'sharing.changed': { bedId: string | null; share: Share | null };
  }
}

interface ShareOptions {
  bedLabel: string;
  address: string;
  /** 0 for any that is free. */
  port: number;
  /** For a ward screen. Otherwise the link ends with the recording, and never shows the next patient. */
  outlastsRecording: boolean;
}

export interface Share extends Pick<ShareOptions, 'bedLabel' | 'outlastsRecording'> {
  url: string;
  network: Network;
  isEncrypted: boolean;
  viewerCount: number;
}

const LAST_OPTIONS_KEY = 'sharing.options';
const lastOptions = z.object({ bedLabel: z.string(), address: z.string(), port: z.number() });
/** Between recordings, this tells a page that the workstation is still there. */
const IDLE_FRAME_MS = 1000;

/** How much of the strip a new viewer gets: more than its page shows, and far less than may queue for it. */
const HISTORY_SECONDS = { bed: 3600, ward: 1200 };

/** A read-only copy of one bed's monitor, or of the whole ward, for phones and ward screens. It is off at every start. */
export class Sharing {
  readonly #services: Platform;
  readonly #certificate: Certificate;
  /** Null for the ward. */
  readonly #bed: Bed | null;
  readonly #wardBeds: () => Bed[];
  #open?: { server: ViewerServer; share: Omit<Share, 'url' | 'viewerCount'>; stopSending(): void };
  #isOpening = false;

  constructor(services: Platform, certificate: Certificate, bed: Bed | null, wardBeds: () => Bed[]) {
    this.#services = services;
    this.#certificate = certificate;
    this.#bed = bed;
    this.#wardBeds = wardBeds;
  }

  get share(): Share | null {
    if (!this.#open) return null;
    const { server, share } = this.#open;
    return { ...share, url: server.url, viewerCount: server.viewerCount };
  }

  /** What the dialog offers. */
  choices(): z.infer<typeof lastOptions> & { networks: Network[]; hasCertificate: boolean } {
    const bedLabel = this.#bed?.label ?? 'Ward';
    const last = this.#services.settings.get(this.#lastOptionsKey, lastOptions, { bedLabel, address: '', port: 0 });
    return {
      ...last,
      // Among several beds, a link that called one by another name would mislead.
      ...(this.#wardBeds().length > 1 && { bedLabel }),
      networks: listNetworks(),
      hasCertificate: this.#certificate.isSet,
    };
  }

  async start({ bedLabel, address, port, outlastsRecording }: ShareOptions): Promise<void> {
    const { ViewerServer } = await import('./viewer-server.ts');
    const services = this.#services;
    if (this.#open || this.#isOpening) throw new InputError('This monitor is already shared.');
    const network = listNetworks().find((known) => known.address === address);
    if (!network) throw new InputError(`This computer is not on a network as ${address}. Choose another.`);
    const credentials = this.#certificate.credentials(address);
    const server = new ViewerServer({
      address,
      port,
      credentials,
      welcome: () => this.#beds.map((bed) => this.#frame(bed, bedLabel, HISTORY_SECONDS[this.#bed ? 'bed' : 'ward'])),
      onViewersChanged: () => this.#announce(),
    });

    this.#isOpening = true;
    try {
      await server.listen();
      services.settings.set(this.#lastOptionsKey, { bedLabel, address, port });
      audit(services, 'sharing.started', { detail: `${address}, ${credentials ? 'encrypted' : 'not encrypted'}` });
    } catch (error) {
      server.close();
      throw error;
    } finally {
      this.#isOpening = false;
    }
    const isLasting = outlastsRecording || !this.#bed;
    const share = { bedLabel, outlastsRecording: isLasting, network, isEncrypted: credentials !== undefined };
    this.#open = { server, share, stopSending: this.#startSending(server, bedLabel, isLasting) };
    this.#announce();
  }

  revoke(): void {
    if (!this.#open) return;
    this.#open.server.revoke();
    this.#announce();
    audit(this.#services, 'sharing.revoked');
  }

  close(): void {
    if (!this.#open) return;
    this.#open.stopSending();
    this.#open.server.close();
    this.#open = undefined;
    this.#announce();
    audit(this.#services, 'sharing.stopped');
  }

  get #beds(): Bed[] {
    return this.#wardBeds().filter((bed) => bed === (this.#bed ?? bed));
  }

  get #lastOptionsKey(): string {
    return this.#bed === this.#wardBeds()[0] ? LAST_OPTIONS_KEY : `${LAST_OPTIONS_KEY}.${this.#bed?.id ?? 'ward'}`;
  }

  #frame(bed: Bed, ownLabel: string, historySeconds?: number): ViewerFrame {
    const frame = currentFrame(this.#services.settings, bed, this.#bed ? ownLabel : bed.label, historySeconds);
    const beds = this.#beds;
    return this.#bed ? frame : { ...frame, ward: { index: beds.indexOf(bed), bedCount: beds.length } };
  }

  /** A recording's frames come only with the recorder's updates, so that a stalled recorder stalls the page. */
  #startSending(server: ViewerServer, bedLabel: string, outlastsRecording: boolean): () => void {
    const unwatch = new Map<Bed, () => void>();
    const send = (bed: Bed, whileRecording: boolean): void => {
      if (server.viewerCount === 0 || whileRecording !== (bed.subject.sessionId !== null)) return;
      server.broadcast(this.#frame(bed, bedLabel));
    };
    const watch = (bed: Bed): (() => void) =>
      bed.watch({
        onUpdate: () => send(bed, true),
        onEnded: (sessionId) => (outlastsRecording || !sessionId ? send(bed, false) : this.close()),
      });
    const tend = (): void => {
      if (this.#beds.length === 0) return this.close();
      for (const bed of this.#beds) {
        if (!unwatch.has(bed)) unwatch.set(bed, watch(bed));
        send(bed, false);
      }
    };
    tend();
    const timer = setInterval(tend, IDLE_FRAME_MS).unref();
    return () => {
      clearInterval(timer);
      unwatch.forEach((stop) => stop());
    };
  }

  #announce(): void {
    this.#services.events.emit('sharing.changed', { bedId: this.#bed?.id ?? null, share: this.share });
  }
}
