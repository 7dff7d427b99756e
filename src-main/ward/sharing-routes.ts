import { z } from 'zod';
import { route } from '../platform/route.ts';
import { chosenFile } from '../platform/chosen-files.ts';
import { atBed, bedLabel } from './schemas.ts';
import { Certificate } from './sharing/certificate.ts';
import { Sharing } from './sharing/sharing.ts';
import type { WardServices } from './ward.ts';

/** A link shows one bed, or with `isWard` all of them. */
const shown = atBed.extend({ isWard: z.boolean().optional() });
const anyShown = shown.default({});
const shareOptions = shown.extend({
  bedLabel,
  address: z.ipv4(),
  port: z.int().min(0).max(65_535).default(0),
  outlastsRecording: z.boolean().default(false),
});

export const sharingRoutes = (services: WardServices) => {
  const { files, ward } = services;
  const certificate = new Certificate(services);
  /** By bed, and the ward's under null. */
  const sharings = new Map<string | null, Sharing>();
  services.atClose(() => sharings.forEach((sharing) => sharing.close()));

  function sharingOf({ bedId, isWard }: z.infer<typeof shown>): Sharing {
    const bed = isWard ? null : ward.bed(bedId);
    const sharing = sharings.get(bed?.id ?? null) ?? new Sharing(services, certificate, bed, () => ward.beds);
    sharings.set(bed?.id ?? null, sharing);
    return sharing;
  }

  return {
    'sharing.status': route(anyShown, (which) => sharingOf(which).share),
    'sharing.choices': route(anyShown, (which) => sharingOf(which).choices()),
    'sharing.setCertificate': route(z.object({ certificate: chosenFile, key: chosenFile }), (chosen) =>
      certificate.set(files.pathOf(chosen.certificate), files.pathOf(chosen.key)),
    ),
    'sharing.removeCertificate': route(z.void(), () => certificate.remove()),
    'sharing.start': route(shareOptions, (options) => sharingOf(options).start(options)),
    'sharing.revoke': route(anyShown, (which) => sharingOf(which).revoke()),
    'sharing.stop': route(anyShown, (which) => sharingOf(which).close()),
  };
};
