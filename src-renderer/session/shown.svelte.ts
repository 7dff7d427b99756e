import type { Session } from '../shell/feature.ts';

class ShownSession {
  value = $state.raw<Session>();
  /** The place that the user is looking at, which the session's tabs share. */
  cursorSeconds = $state(0);
}

export const shownSession = new ShownSession();
