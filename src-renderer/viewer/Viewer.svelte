<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import Unplug from '@lucide/svelte/icons/unplug';
  import Wrench from '@lucide/svelte/icons/wrench';
  import { MediaQuery } from 'svelte/reactivity';
  import Strip from '../charts/strip/Strip.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';
  import { applyTheme } from '../ui/theme.svelte.ts';
  import { ViewerLink } from './link.svelte.ts';

  const NOTICES = {
    connecting: ['Connecting', 'Waiting for the monitor.'],
    stalled: ['Not live', 'The connection to the monitor is lost. Check at the bedside.'],
    ended: ['Sharing has ended', 'To watch again, scan the code on the monitor.'],
    idle: ['Not recording', 'This page will show the next recording at this bed.'],
  };

  const link = new ViewerLink();
  const prefersDark = new MediaQuery('prefers-color-scheme: dark');
  const recording = $derived(link.frame?.recording);
  const current = $derived(link.state === 'live' ? recording : undefined);
  const notice = $derived(link.state === 'live' ? !recording && NOTICES.idle : NOTICES[link.state]);
  const title = $derived(link.frame?.bedLabel ?? 'Pinard');

  $effect.pre(() => applyTheme(prefersDark.current ? 'dark' : 'light'));
</script>

<svelte:head><title>{title}</title></svelte:head>

<main>
  <header class="row">
    <h1 class="grow truncate">{title}</h1>
    {#if recording?.isSimulated}<span class="badge">Simulated</span>{/if}
    {#if current}<span class="badge accent">Live · <time>{formatElapsed(current.nowSeconds)}</time></span>{/if}
  </header>

  <div class="messages" role="alert">
    {#if notice}
      <p class="row" class:technical={link.state === 'stalled'}>
        <Unplug /> <span><strong>{notice[0]}.</strong> {notice[1]}</span>
      </p>
    {/if}
    {#each current?.alarms ?? [] as { title, isClinical, hasEnded }, index (index)}
      <p class="row {isClinical ? 'clinical' : 'technical'}">
        {#if isClinical}<HeartPulse />{:else}<Wrench />{/if}
        <span><strong>{title}</strong>{hasEnded ? ' (over, not acknowledged)' : ''}</span>
      </p>
    {/each}
  </div>

  <div class="numerals">
    <Numeral parameter="fhr" value={current?.fhr} size="var(--large)" />
    <Numeral parameter="mhr" value={current?.mhr} size="calc(0.55 * var(--large))" />
    <Numeral parameter="uc" value={current?.uc} size="calc(0.55 * var(--large))" />
  </div>

  <div class="strip" class:old={!current}>
    {#if recording}
      <Strip
        ctg={link.traces}
        paper={link.frame?.paper}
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
  .messages .clinical {
    background: var(--alarm-high);
    color: var(--on-alarm-high);
  }
  .messages .technical {
    background: var(--alarm-medium);
    color: var(--on-alarm-medium);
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
