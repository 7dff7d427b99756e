import { z } from 'zod';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import { line } from '../../platform/schemas.ts';
import type { WardServices } from '../bed/services.ts';
import { Sharing } from './sharing.ts';

const shareOptions = z.object({
  bedLabel: line(30).refine(Boolean, 'Give the bed a label.'),
  address: z.ipv4(),
  port: z.int().min(0).max(65_535).default(0),
  outlastsRecording: z.boolean().default(false),
});

export const sharingRoutes = (services: WardServices) => {
  const { files } = services;
  const sharing = new Sharing(services);
  services.atClose(() => sharing.close());
  return {
    'sharing.status': route(z.void(), () => sharing.share),
    'sharing.choices': route(z.void(), () => sharing.choices()),
    'sharing.setCertificate': route(z.object({ certificate: chosenFile, key: chosenFile }), ({ certificate, key }) =>
      sharing.certificate.set(files.pathOf(certificate), files.pathOf(key)),
    ),
    'sharing.removeCertificate': route(z.void(), () => sharing.certificate.remove()),
    'sharing.start': route(shareOptions, (options) => sharing.start(options)),
    'sharing.revoke': route(z.void(), () => sharing.revoke()),
    'sharing.stop': route(z.void(), () => sharing.close()),
  };
};
