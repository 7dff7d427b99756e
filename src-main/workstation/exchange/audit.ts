import { audit } from '../clinic/audit.ts';
import type { Services } from '../services.ts';

/** Writing to another disk is the way out of an archive whose own is full, so a failure to note it is only logged. */
export function auditIfPossible(
  services: Services,
  action: 'session.exported' | 'archive.backedUp',
  subject?: Parameters<typeof audit>[2],
): void {
  try {
    audit(services, action, subject);
  } catch (error) {
    services.log.error(`auditing ${action}`, error);
  }
}
