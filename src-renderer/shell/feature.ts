import type { Component } from 'svelte';
import type { RouteOutput } from '../../src-main/app/routes.ts';
import type { MenuCommand } from '../../src-main/platform/events.ts';
import type { Icon } from '../ui/icon.ts';

export type Session = RouteOutput<'sessions.describe'>;

type NoProps = Record<string, never>;

/** `() => import('./Thing.svelte')`, so that code loads when it is first shown. */
export type Loader<Props extends object> = () => Promise<{ default: Component<Props> | Component<NoProps> }>;

interface Part<Props extends object> {
  /** Lower comes first. */
  order: number;
  /** A screen, or a part of a session or of the settings, that an annotator gets too. */
  isForAnnotators?: boolean;
  /** A part of the settings that only an admin gets, once accounts are in use. */
  isForAdminsOnly?: boolean;
  load: Loader<Props>;
}

interface Screen extends Part<{ params: string[] }> {
  id: string;
  title: string;
  icon?: Icon;
  /** In place of Alt and its number in the navigation bar. */
  key?: string;
  /** Whether the navigation bar has it now. Reactive. */
  isListed?(): boolean;
  /** It is about the bed on show, and starts afresh when that changes. */
  isOfBed?: boolean;
}

interface SessionPart extends Part<{ session: Session }> {
  appliesTo?(session: Session): boolean;
}

/** What a folder adds to the window. The shell finds it as the default export of the folder's feature.ts. */
export interface Feature {
  /** Shown at `#/ID/...params`. One with an icon is in the navigation bar. */
  screens?: Screen[];
  /** Shown at `#/session/SESSION/ID`. */
  sessionTabs?: (SessionPart & { id: string; title: string })[];
  /** Beside a session's name. */
  sessionDetails?: SessionPart[];
  /** Buttons at the right of a session's header. */
  sessionActions?: SessionPart[];
  /** Always mounted, as full-width bars above every screen. They render nothing while they have nothing to say. */
  overlays?: Part<NoProps>[];
  settings?: (Part<NoProps> & { title: string })[];
  /** What the native menu's items do. `session` is the one on screen. */
  commands?: Partial<Record<MenuCommand, (session?: Session) => unknown>>;
}
