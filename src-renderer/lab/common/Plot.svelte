<!-- @component A titled plot that can be saved as an image. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { Snippet } from 'svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { saveImage } from './save.ts';

  interface Props {
    title: string;
    /** What it is a plot of, for the image's caption. */
    subject?: string;
    controls?: Snippet;
    children: Snippet;
  }

  let { title, subject, controls, children }: Props = $props();
  let area: HTMLElement;
</script>

<section aria-label={title}>
  <div class="row compact">
    <h3 class="grow truncate" {title}>{title}</h3>
    {@render controls?.()}
    <IconButton
      icon={ImageDown}
      label="Save {title} as an image"
      onclick={() => saveImage(subject ? `${title}: ${subject}` : title, area)}
    />
  </div>
  <div class="area" bind:this={area}>{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: var(--space-1);
    min-width: 0;
    min-height: 0;
  }

  .area {
    position: relative;
  }
</style>
