<!-- @component The frame of both tools: settings at the left, results beside them. -->
<script lang="ts" module>
  let isSwitching = false;
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { choices } from './choices.svelte.ts';

  let { settings, children }: { settings: Snippet; children: Snippet } = $props();

  const TOOLS = [
    { value: 'methods', label: 'Methods' },
    { value: 'filters', label: 'Filter designer' },
  ] as const;

  function switchTo(tool: typeof choices.tool): void {
    isSwitching = true;
    choices.tool = tool;
  }

  /** Each tool has a frame of its own, so the switch must take the keyboard's focus back. */
  function keepFocus(element: HTMLElement): void {
    if (isSwitching) element.querySelector<HTMLElement>(':checked')?.focus();
    isSwitching = false;
  }
</script>

<div class="bench">
  <section class="settings stack compact" aria-label="Settings">
    <div {@attach keepFocus}><Segmented label="Tool" options={TOOLS} bind:value={() => choices.tool, switchTo} /></div>
    {@render settings()}
  </section>
  <div class="results stack">{@render children()}</div>
</div>

<style>
  .bench {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 304px minmax(0, 1fr);
    min-height: 0;
  }

  .settings,
  .results {
    position: relative;
    padding: var(--space-3);
    overflow-y: auto;
  }

  .settings {
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
</style>
