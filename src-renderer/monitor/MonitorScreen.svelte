<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Square from '@lucide/svelte/icons/square';
  import User from '@lucide/svelte/icons/user';
  import { onMount } from 'svelte';
  import { isMonitor } from '../../src-dsp/devices/monitor.ts';
  import LimitsButton from '../alarms/LimitsButton.svelte';
  import BedSwitch from '../bed/BedSwitch.svelte';
  import { pretenceOf } from '../bed/pretences.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { on } from '../bridge/bridge.ts';
  import Lazy from '../shell/Lazy.svelte';
  import { preference } from '../shell/preferences.svelte.ts';
  import { href, navigate } from '../shell/router.svelte.ts';
  import { formatElapsed } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { toggleBeatSound } from './beat-sound.ts';
  import DevicePicker from './DevicePicker.svelte';
  import Faults from './Faults.svelte';
  import Leads from './Leads.svelte';
  import { live } from '../bed/live.svelte.ts';
  import LiveStrip from './LiveStrip.svelte';
  import MarkLog from './MarkLog.svelte';
  import Numerals from './Numerals.svelte';
  import { partsIn } from '../bed/parts.ts';
  import { startRecording, stopRecording } from './start.ts';

  const areLeadsFolded = preference('monitor.areLeadsFolded', false as boolean);
  const phase = $derived(live.status?.phase);
  const sessionId = $derived(live.status?.sessionId);
  const hasSignal = $derived(phase === 'preview' || phase === 'recording');
  const pretence = $derived(pretenceOf(live.status));
  const hasLeads = $derived(!isMonitor(live.status?.channels ?? []));
  const output = $derived(ward.shown?.summary.output);

  const isFolded = $derived(Boolean(sessionId) && areLeadsFolded.value);
  const toggleLeads = (): unknown => (areLeadsFolded.value = !areLeadsFolded.value);

  onMount(() => on('recording.stopped', ({ id, bedId }) => bedId === live.bedId && navigate('session', id)));
  useShortcuts('Monitor', [
    { keys: ['B'], label: 'Turn the beat sound on or off', run: toggleBeatSound },
    { keys: ['L'], label: 'Fold the leads away, or show them', run: toggleLeads },
  ]);
</script>

{#snippet slot(name: Parameters<typeof partsIn>[0])}
  {#if sessionId}
    {#each partsIn(name) as { load } (load)}<Lazy {load} props={{ sessionId }} />{/each}
  {/if}
{/snippet}

{#snippet actions()}
  {#if hasSignal && pretence}<span class="badge">{pretence}</span>{/if}
  {#if !sessionId && ward.shown?.patientName}
    <a class="button quiet" href={href('visit')} title="The next recording will be hers. Change that under Record.">
      <User /><span class="truncate">{ward.shown.patientName}</span>
    </a>
  {/if}
  {@render slot('details')}
  {#if sessionId}
    <span class="badge accent numeric" role="timer"><CircleDot /> Recording {formatElapsed(live.tracesSeconds)}</span>
  {:else if hasSignal}
    <span class="badge">Preview: nothing is being saved</span>
  {/if}
  {#if hasSignal}<LimitsButton />{/if}
  {@render slot('actions')}
  {#if hasSignal}
    <button class:primary={!sessionId} onclick={() => (sessionId ? stopRecording() : startRecording())}>
      {#if sessionId}<Square /> Stop{:else}<CircleDot /> Start recording{/if}
    </button>
  {/if}
{/snippet}

<Page title="Monitor" subtitle={pretence && sessionId ? undefined : live.status?.deviceName} flush {actions}>
  {#snippet beside()}<BedSwitch />{/snippet}
  {#if hasSignal}
    <div class="monitor">
      <div class="stack charts">
        {#if !sessionId}<Faults />{/if}
        {#if sessionId || !hasLeads}
          <section class="card flush strip" aria-label="Strip">
            <LiveStrip {sessionId}>{@render slot('toolbar')}</LiveStrip>
          </section>
        {/if}
        {#if hasLeads}<section class="card flush leads" class:folded={isFolded} aria-label="Leads">
            <Leads {isFolded} onfold={sessionId ? toggleLeads : undefined} />
          </section>{/if}
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
      <aside class="stack" aria-label="Rates" tabindex="0">
        <section class="card stack"><Numerals /></section>
        {#if sessionId}<Faults />{/if}
        {#if output && output.state !== 'sending'}
          <Notice>
            The central station is not getting this trace. {output.problem ?? `Nothing asks for it on ${output.port}.`}
          </Notice>
        {/if}
        {@render slot('panels')}
        {#if sessionId}<MarkLog {sessionId} />{:else}<section class="card">
            <DevicePicker hasFaults={false} />
          </section>{/if}
      </aside>
    </div>
  {:else if phase}
    <div class="idle">
      <section class="card stack">
        <h2>Connect a device</h2>
        <DevicePicker />
      </section>
    </div>
  {/if}
</Page>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 6px;
    font-size: 13px;
  }
  .monitor {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(290px, 20vw, 380px);
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-3);
  }
  .charts {
    gap: var(--space-2);
  }
  .strip,
  .leads {
    display: flex;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
  }
  .strip {
    flex: 2 1 0;
  }
  .leads {
    flex: 1 1 0;
  }
  .folded {
    flex: none;
  }
  aside {
    gap: var(--space-2);
    overflow: auto;
  }
  aside > :global(:not(.log)) {
    flex: none;
  }
  .idle {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 680px);
    place-content: start center;
    padding: min(7vh, 80px) var(--space-5) var(--space-5);
    overflow: auto;
  }
  .idle section {
    gap: var(--space-4);
    padding: var(--space-5);
  }
</style>
