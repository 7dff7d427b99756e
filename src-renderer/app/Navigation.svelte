<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Lock from '@lucide/svelte/icons/lock';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { account, isOffered } from '../shell/account.svelte.ts';
  import { currentTheme, themeChoice } from '../shell/appearance.ts';
  import { runCommand, screens } from '../shell/features.ts';
  import logo from '../shell/logo.svg?no-inline';
  import { href } from '../shell/router.svelte.ts';

  let { current }: { current: string } = $props();
  const isDark = $derived(currentTheme() === 'dark');
</script>

<nav aria-label="Screens">
  <img src={logo} alt="Pinard" width="34" height="34" />
  {#each screens.filter(isOffered) as { id, title, icon: Glyph, isListed } (id)}
    {#if Glyph && (id === current || (isListed?.() ?? true))}
      <a href={href(id)} aria-current={id === current ? 'page' : undefined}><Glyph strokeWidth={1.8} />{title}</a>
    {/if}
  {/each}
  <div class="grow"></div>
  {#if account.holder}
    <button title="Signed in as {account.holder.name}" onclick={() => account.lock()}>
      <Lock strokeWidth={1.8} />Lock
    </button>
  {/if}
  <button onclick={() => (themeChoice.value = isDark ? 'light' : 'dark')}>
    {#if isDark}<Sun strokeWidth={1.8} />Day{:else}<Moon strokeWidth={1.8} />Night{/if}
  </button>
  <button onclick={() => runCommand('shortcuts')}><Keyboard strokeWidth={1.8} />Keys</button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: var(--space-1);
    width: 72px;
    overflow-y: auto;
    scrollbar-width: none;
    padding: 11px 6px var(--space-2);
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  img {
    margin: 0 auto var(--space-4);
  }
  a,
  button {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 3px;
    justify-content: center;
    /* They shrink in a low window. */
    flex-basis: 56px;
    padding: 2px 0 0;
    border: 0;
    border-radius: 8px;
    background: none;
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 550;
    text-decoration: none;
  }
  :is(a, button):hover {
    background: var(--surface-sunken);
  }
  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  nav :global(svg) {
    font-size: 18px;
  }
</style>
