import { onMount } from 'svelte';
import type { RouteInput } from '../../src-main/app/routes.ts';
import type { Network } from '../../src-main/ward/sharing/networks.ts';
import type { Share } from '../../src-main/ward/sharing/sharing.ts';
import { call, on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';

/** What a link shows: one bed, or the ward. */
export type Shown = NonNullable<RouteInput<'sharing.status'>>;

/** The present share, or null. Call it while a component is being set up. */
export function watchShare(shown: () => Shown): Query<Share | null> {
  const status = query(() => call('sharing.status', shown()));
  onMount(() => on('sharing.changed', status.refresh));
  return status;
}

export const networkName = ({ name, cidr, isLoopback }: Network): string =>
  isLoopback ? 'This computer only' : `${name} (${cidr})`;
