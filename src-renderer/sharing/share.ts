import { onMount } from 'svelte';
import type { Network } from '../../src-main/ward/sharing/networks.ts';
import type { Share } from '../../src-main/ward/sharing/sharing.ts';
import { call, on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';

/** The present share, or null. Call it while a component is being set up. */
export function watchShare(): Query<Share | null> {
  const status = query(() => call('sharing.status'));
  onMount(() => on('sharing.changed', status.refresh));
  return status;
}

export const networkName = ({ name, cidr, isLoopback }: Network): string =>
  isLoopback ? 'This computer only' : `${name} (${cidr})`;
