import { z } from 'zod';
import { route } from '../api/route.ts';
import { chosenFile } from '../chosen-files.ts';
import { line } from '../clinic/schemas.ts';
import type { Services } from '../services.ts';
import { Certificate } from './certificate.ts';
import { Sharing } from './sharing.ts';

const shareOptions = z.object({
  bedLabel: line(30).refine(Boolean, 'Give the bed a label.'),
  address: z.ipv4(),
  port: z.int().min(0).max(65_535).default(0),
  outlastsRecording: z.boolean().default(false),
});

export const sharingRoutes = ({ use, files }: Services) => ({
  'sharing.status': route(z.void(), () => use(Sharing).share),
  'sharing.choices': route(z.void(), () => use(Sharing).choices()),
  'sharing.setCertificate': route(z.object({ certificate: chosenFile, key: chosenFile }), ({ certificate, key }) =>
    use(Certificate).set(files.pathOf(certificate), files.pathOf(key)),
  ),
  'sharing.removeCertificate': route(z.void(), () => use(Certificate).remove()),
  'sharing.start': route(shareOptions, (options) => use(Sharing).start(options)),
  'sharing.revoke': route(z.void(), () => use(Sharing).revoke()),
  'sharing.stop': route(z.void(), () => use(Sharing).close()),
});
