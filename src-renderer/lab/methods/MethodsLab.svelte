<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { call } from '../../bridge/bridge.ts';
  import type { Session } from '../../shell/feature.ts';
  import { href } from '../../shell/router.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import Bench from '../common/Bench.svelte';
  import { ecgChannels } from '../common/leads.ts';
  import Results from './Results.svelte';
  import RunForm from './RunForm.svelte';

  let { session }: { session?: Session } = $props();

  const methods = query(() => call('lab.methods'));
  const usable = $derived(session && ecgChannels(session).length > 0 ? session : undefined);
  let refusals = $state.raw<string[]>([]);
</script>

<Bench>
  {#snippet settings()}
    {#if usable && methods.value}<RunForm session={usable} methods={methods.value} bind:refusals />{/if}
  {/snippet}
  <Notice>
    The published methods have no signal-quality gate and find beats even in noise. The monitor uses only the default
    engine.
  </Notice>
  {#each refusals as refusal (refusal)}<Notice kind="error">{refusal}</Notice>{/each}
  {#if !usable}
    <EmptyState
      icon={FlaskConical}
      title={session ? 'This session has no ECG lead' : 'There is no session yet'}
      message="The methods need abdominal ECG. Open a recording that has some, or try a simulated patient."
    >
      <a class="button primary" href={href()}>Go to the start</a>
    </EmptyState>
  {:else if methods.value}
    <Results id={usable.id} methods={methods.value} />
  {/if}
</Bench>
