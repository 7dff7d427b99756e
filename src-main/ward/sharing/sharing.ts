import { z } from 'zod';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { audit } from '../../platform/audit.ts';
import type { WardServices } from '../bed/services.ts';
import { Certificate } from './certificate.ts';
import { currentFrame } from './current-frame.ts';
import { listNetworks, type Network } from './networks.ts';
import type { ViewerServer } from './viewer-server.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    'sharing.changed': { share: Share | null };
  }
}

interface ShareOptions {
  bedLabel: string;
  address: string;
  /** 0 for any that is free. */
  port: number;
  /** For a ward screen. Otherwise the link dies with the recording, and never shows the next patient. */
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

/** The monitor's read-only copy for phones and ward screens. It is off at every start. */
export class Sharing {
  readonly certificate: Certificate;
  readonly #services: WardServices;
  #open?: { server: ViewerServer; share: Omit<Share, 'url' | 'viewerCount'>; stopFeeding(): void };
  #isOpening = false;

  constructor(services: WardServices) {
    this.#services = services;
    this.certificate = new Certificate(services);
  }

  get share(): Share | null {
    if (!this.#open) return null;
    const { server, share } = this.#open;
    return { ...share, url: server.url, viewerCount: server.viewerCount };
  }

  /** What the dialog offers. */
  choices(): z.infer<typeof lastOptions> & { networks: Network[]; hasCertificate: boolean } {
    return {
      ...this.#services.settings.get(LAST_OPTIONS_KEY, lastOptions, { bedLabel: 'Bed 1', address: '', port: 0 }),
      networks: listNetworks(),
      hasCertificate: this.certificate.isSet,
    };
  }

  async start({ bedLabel, address, port, outlastsRecording }: ShareOptions): Promise<void> {
    const { ViewerServer } = await import('./viewer-server.ts');
    const services = this.#services;
    if (this.#open || this.#isOpening) throw new InputError('This monitor is already shared.');
    const network = listNetworks().find((known) => known.address === address);
    if (!network) throw new InputError(`This computer is not on a network as ${address}. Choose another.`);
    const credentials = this.certificate.credentials(address);
    const server = new ViewerServer({
      address,
      port,
      credentials,
      welcome: () => currentFrame(services, bedLabel, 'with history'),
      onViewersChanged: () => this.#announce(),
    });

    this.#isOpening = true;
    try {
      await server.listen();
      services.settings.set(LAST_OPTIONS_KEY, { bedLabel, address, port });
      audit(services, 'sharing.started', { detail: `${address}, ${credentials ? 'encrypted' : 'not encrypted'}` });
    } catch (error) {
      server.close();
      throw error;
    } finally {
      this.#isOpening = false;
    }
    const share = { bedLabel, outlastsRecording, network, isEncrypted: credentials !== undefined };
    this.#open = { server, share, stopFeeding: this.#feed(server, bedLabel, outlastsRecording) };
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
    this.#open.stopFeeding();
    this.#open.server.close();
    this.#open = undefined;
    this.#announce();
    audit(this.#services, 'sharing.stopped');
  }

  /** A recording's frames come only with the recorder's updates, so that a stalled recorder stalls the page. */
  #feed(server: ViewerServer, bedLabel: string, outlastsRecording: boolean): () => void {
    const { events } = this.#services;
    const send = (whileRecording: boolean): void => {
      const frame = currentFrame(this.#services, bedLabel, 'news only');
      if (whileRecording === (frame.recording !== null)) server.broadcast(frame);
    };
    const timer = setInterval(send, IDLE_FRAME_MS, false).unref();
    const stops = [
      () => clearInterval(timer),
      events.on('live.update', () => send(true)),
      events.on('recording.stopped', () => (outlastsRecording ? send(false) : this.close())),
    ];
    return () => stops.forEach((stop) => stop());
  }

  #announce(): void {
    this.#services.events.emit('sharing.changed', { share: this.share });
  }
}
