<!-- @component One bed on the ward screen. All of it is the button that opens the bed. -->
<script lang="ts">
  import BellOff from '@lucide/svelte/icons/bell-off';
  import { wardAlarms } from '../alarms/shown-alarms.ts';
  import type { BedView } from '../bed/bed-view.svelte.ts';
  import BedNumeral from '../bed/BedNumeral.svelte';
  import { partsIn } from '../bed/parts.ts';
  import { pretenceOf } from '../bed/pretences.ts';
  import Trend from '../charts/strip/Trend.svelte';
  import { account } from '../shell/account.svelte.ts';
  import Lazy from '../shell/Lazy.svelte';
  import AlarmFace from '../ui/AlarmFace.svelte';
  import { formatElapsed } from '../ui/format.ts';

  interface Props {
    bed: BedView;
    key?: number;
    onopen: () => void;
    /** What opening a free bed does. */
    invitation: string;
  }
  let { bed, key, onopen, invitation }: Props = $props();

  const alarms = $derived(wardAlarms([bed]));
  const first = $derived(alarms.at(0));
  const phase = $derived(bed.status?.phase);
  const sessionId = $derived(phase === 'recording' ? bed.status?.sessionId : undefined);
  const hasSecond = $derived(bed.hasTwin);
  const notes = $derived(
    [
      phase === 'recording' ? formatElapsed(bed.tracesSeconds) : 'Not being saved',
      pretenceOf(bed.status),
      bed.alarms?.changedSettings.length && 'Limits changed',
      bed.summary.output && bed.summary.output.state !== 'sending' && 'Not at the central station',
    ].filter(Boolean),
  );
</script>

<section class="card" aria-label={bed.label} data-priority={bed.isStalled ? 'high' : first?.priority}>
  <header class="row">
    <h2 class="truncate"><button onclick={onopen}>{bed.label}</button></h2>
    <span class="grow truncate patient" class:muted={!bed.patientName}>
      {#if !account.isLocked}{bed.patientName ?? (bed.hasSignal ? 'Not named' : '')}{/if}
    </span>
    {#if key}<kbd>{key}</kbd>{/if}
  </header>
  <div class="message">
    {#if bed.isStalled}
      <AlarmFace priority="high" isClinical={false}><strong class="truncate">Not live</strong></AlarmFace>
    {:else if first}
      <AlarmFace
        priority={first.priority}
        isClinical={first.category === 'clinical'}
        isAcknowledged={first.isAcknowledged}
      >
        <strong class="grow truncate">
          {first.isOfEarlierVisit ? 'Earlier visit: ' : first.hasEnded ? 'Over: ' : ''}{first.title}
        </strong>
        {#if bed.alarms?.silentSeconds}<BellOff aria-label="Silenced" />{/if}
        {#if alarms.length > 1}<strong>+{alarms.length - 1}</strong>{/if}
      </AlarmFace>
    {:else if sessionId && !account.isLocked}
      {#key sessionId}
        {#each partsIn('tile') as { load } (load)}<Lazy {load} props={{ sessionId }} />{/each}
      {/key}
    {/if}
  </div>
  {#if bed.hasSignal}
    <div class="row rates">
      <BedNumeral {bed} parameter="fhr" size="min({hasSecond ? 15 : 25}cqw, 24cqh)" />
      {#if hasSecond}<BedNumeral {bed} parameter="fhr2" size="min(15cqw, 24cqh)" />{/if}
      <BedNumeral {bed} parameter="mhr" size="min({hasSecond ? 10 : 13}cqw, 13cqh)" />
      <BedNumeral {bed} parameter="uc" size="min(10cqw, 10cqh)" />
    </div>
    <Trend traces={bed.traces} nowSeconds={bed.tracesSeconds} />
    <small class="muted numeric truncate">{notes.join(' · ')}</small>
  {:else}
    <p class="muted">
      {#if phase === 'connecting'}Connecting…{:else}Not monitored<br /><small>{invitation}</small>{/if}
    </p>
  {/if}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: var(--space-1) var(--space-2);
    container-type: size;
  }
  section:hover {
    border-color: var(--accent);
  }
  [data-priority] {
    outline: 3px solid var(--alarm-low);
    outline-offset: -1px;
  }
  [data-priority='medium'] {
    outline-color: var(--alarm-medium);
  }
  [data-priority='high'] {
    outline-color: var(--alarm-high);
  }
  header {
    font-size: clamp(20px, 6cqw, 30px);
  }
  h2 {
    flex: none;
    max-width: 55%;
    font-size: inherit;
  }
  h2 button {
    all: unset;
    cursor: pointer;
  }
  h2 button::after {
    position: absolute;
    z-index: 1;
    inset: 0;
    content: '';
  }
  h2 button:focus-visible::after {
    outline: 2px solid var(--accent);
  }
  .patient {
    font-size: 0.85em;
    font-weight: 550;
  }
  .message {
    flex: none;
    height: 2em;
    font-size: clamp(15px, 4.4cqw, 22px);
    line-height: 1.2;
  }
  .rates {
    align-items: flex-start;
    justify-content: space-between;
    margin: 3px 0;
  }
  .rates :global(small) {
    display: none;
  }
  small {
    flex: none;
    text-align: left;
  }
  p {
    margin: auto;
    font-size: var(--text-title);
    text-align: center;
  }
  p small {
    font-size: var(--text-body);
  }
</style>
