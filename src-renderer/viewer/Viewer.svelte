<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { applyTheme } from '../ui/theme.svelte.ts';
  import WardGrid from '../ui/WardGrid.svelte';
  import BedCopy from './BedCopy.svelte';
  import BedPage from './BedPage.svelte';
  import { ViewerLink } from './link.svelte.ts';
  import ViewerAlarms from './ViewerAlarms.svelte';

  const link = new ViewerLink();
  const prefersDark = new MediaQuery('prefers-color-scheme: dark');
  const isWard = $derived(link.beds.some(({ frame }) => frame.ward));

  $effect.pre(() => applyTheme(prefersDark.current ? 'dark' : 'light'));
</script>

<svelte:head><title>{isWard ? 'Ward' : (link.beds.at(0)?.frame.bedLabel ?? 'Pinard')}</title></svelte:head>

{#if isWard}
  <main>
    <h1 class="visually-hidden">Ward</h1>
    <!-- A phone shows two beds at a time, so every bed's alarms stay at the top. -->
    <div class="summary">
      <ViewerAlarms
        isStalled={link.beds.some(({ isFresh }) => !isFresh)}
        alarms={link.beds.flatMap(({ frame, alarms }) =>
          alarms.slice(0, 1).map((alarm) => ({ ...alarm, title: `${frame.bedLabel}: ${alarm.title}` })),
        )}
      />
    </div>
    <WardGrid count={link.beds.length}>
      {#each link.beds as bed, index (index)}<BedCopy {bed} />{/each}
    </WardGrid>
    <footer class="muted"><small>A silent, read-only copy. Alarms sound at the workstation.</small></footer>
  </main>
{:else}
  <BedPage state={link.state} bed={link.beds.at(0)} />
{/if}

<style>
  main {
    display: flex;
    flex-direction: column;
    height: 100dvh;
  }
  footer {
    padding: var(--space-1) var(--space-4);
  }
  @media (min-width: 901px) {
    .summary {
      display: none;
    }
  }
</style>
