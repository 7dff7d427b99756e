<!-- @component The page of one bed's link. -->
<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import Strip from '../charts/strip/Strip.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';
  import type { SharedBed, ViewerLink } from './link.svelte.ts';
  import ViewerAlarms from './ViewerAlarms.svelte';

  let { state, bed }: { state: ViewerLink['state']; bed?: SharedBed } = $props();

  const NOTICES = {
    connecting: ['Connecting', 'Waiting for the monitor.'],
    stalled: undefined,
    ended: ['Sharing has ended', 'To watch again, scan the code on the monitor.'],
    idle: ['Not recording', 'This page will show the next recording at this bed.'],
  };

  const recording = $derived(bed?.frame.recording);
  const current = $derived(state === 'live' ? recording : undefined);
  const notice = $derived(state === 'live' ? !recording && NOTICES.idle : NOTICES[state]);
  const title = $derived(bed?.frame.bedLabel ?? 'Pinard');
</script>

<main>
  <header class="row">
    <h1 class="grow truncate">{title}</h1>
    {#if recording?.isSimulated}<span class="badge">Simulated</span>{/if}
    {#if current}<span class="badge accent">Live · <time>{formatElapsed(current.nowSeconds)}</time></span>{/if}
  </header>

  <div class="messages" role="alert">
    {#if notice}
      <p class="row">
        <Unplug /> <span><strong>{notice[0]}.</strong> {notice[1]}</span>
      </p>
    {/if}
    <ViewerAlarms alarms={bed?.alarms ?? []} isStalled={state === 'stalled'} />
  </div>

  <div class="numerals">
    <Numeral
      parameter="fhr"
      value={current?.fhr}
      beyond={current?.beyond.fhr}
      hasTwin={Boolean(recording?.second)}
      size="calc({recording?.second ? 0.52 : 1} * var(--large))"
    />
    {#if recording?.second}<Numeral
        parameter="fhr2"
        value={current?.second?.fhr}
        beyond={current?.second?.beyond}
        size="calc(0.52 * var(--large))"
      />{/if}
    <Numeral
      parameter="mhr"
      value={current?.mhr}
      beyond={current?.beyond.mhr}
      size="calc({recording?.second ? 0.4 : 0.55} * var(--large))"
    />
    <Numeral parameter="uc" value={current?.uc} size="calc({recording?.second ? 0.4 : 0.55} * var(--large))" />
  </div>

  <div class="strip" class:old={!current}>
    {#if bed && recording}
      <Strip
        ctg={bed.traces}
        paper={bed.frame.paper}
        startedAt={recording.startedAt}
        nowSeconds={recording.nowSeconds}
      />
    {/if}
  </div>
  <footer class="muted"><small>A silent, read-only copy. Alarms sound at the bedside.</small></footer>
</main>

<style>
  main {
    --large: min(20vw, 16dvh);
    display: grid;
    grid-template: 'header' auto 'messages' auto 'numerals' auto 'strip' minmax(0, 1fr) 'footer' auto / minmax(0, 1fr);
    height: 100dvh;
    background: var(--surface);
  }
  header {
    grid-area: header;
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h1 {
    font-size: clamp(20px, 4.5vmin, 52px);
  }
  .messages {
    grid-area: messages;
    font-size: clamp(16px, 3.4vmin, 40px);
  }
  .messages p {
    padding: 0.4em var(--space-4);
    border-bottom: 1px solid var(--surface);
    background: var(--surface-sunken);
  }
  .numerals {
    display: flex;
    grid-area: numerals;
    justify-content: space-between;
    padding: var(--space-3) var(--space-4);
    font-size: clamp(14px, 2.6vmin, 30px);
  }
  .strip {
    grid-area: strip;
    border-block: 1px solid var(--border);
  }
  .old {
    opacity: 0.35;
  }
  footer {
    grid-area: footer;
    padding: var(--space-1) var(--space-4);
  }
  @media (orientation: landscape) {
    main {
      --large: min(14vw, 21dvh);
      grid-template:
        'header header' auto 'messages messages' auto 'strip numerals' minmax(0, 1fr) 'footer footer' auto
        / minmax(0, 1fr) auto;
    }
    .numerals {
      flex-direction: column;
      border-left: 1px solid var(--border);
    }
  }
</style>
