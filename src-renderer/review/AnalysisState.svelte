<!-- @component Stands in for the strip until there is one. -->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import type { Session } from '../shell/feature.ts';
  import { href } from '../shell/router.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';

  interface Props {
    session: Session;
    status?: RouteOutput<'analysis.get'>;
    error: string;
    onretry: () => void;
    onchannels: () => void;
  }
  let { session, status, error, onretry, onchannels }: Props = $props();
</script>

{#if session.state === 'recording'}
  <EmptyState
    icon={Activity}
    title="Still recording"
    message="The monitor shows this strip as it grows. It can be reviewed here once the recording ends."
  >
    <a class="button primary" href={href('monitor')}>Go to the monitor</a>
  </EmptyState>
{:else if error || status?.state === 'failed'}
  <EmptyState
    icon={CircleAlert}
    title="This recording could not be analysed"
    message={error || (status?.message ?? '')}
  >
    <button class="primary" onclick={onchannels}>Check the channels</button>
    <button onclick={onretry}>Try again</button>
  </EmptyState>
{:else if status?.state === 'running'}
  <EmptyState
    icon={Activity}
    title="Finding the two heartbeats…"
    message="The strip appears here when that is done. The recording is already saved."
  />
{:else if status}
  <EmptyState icon={Activity} title="Not analysed yet" message="The recording is saved. Analyse it to see its strip.">
    <button class="primary" onclick={onretry}>Analyse</button>
  </EmptyState>
{/if}
