export const ROLES = ['admin', 'clinician', 'annotator'] as const;

export type Role = (typeof ROLES)[number];

export interface Account {
  name: string;
  role: Role;
}

export const MIN_PASSWORD_LENGTH = 8;
/** For how long a screen may be left alone before it locks. */
export const LOCK_MINUTES = { usual: 10, min: 1, max: 240 };
