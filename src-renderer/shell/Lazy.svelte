<!-- @component Shows a feature's part once its code has loaded. A fault in it leaves the rest of the window working. -->
<script lang="ts" generics="Props extends object">
  import type { Component } from 'svelte';
  import Notice from '../ui/Notice.svelte';
  import type { Loader } from './feature.ts';

  let { load, props }: { load: Loader<Props>; props: Props } = $props();

  // Derived apart, so that a parent's new props with the same loader do not load and mount the part again.
  const loader = $derived(load);
  const loading = $derived(loader() as Promise<{ default: Component<Props> }>);
</script>

{#snippet fault()}
  <Notice kind="error">
    This part of the window could not be shown. Nothing that was recorded or edited is lost.
    {#snippet actions()}<button onclick={() => location.reload()}>Try again</button>{/snippet}
  </Notice>
{/snippet}

<svelte:boundary onerror={(error) => console.error(error)}>
  {#await loading then { default: Part }}
    <Part {...props} />
  {:catch}
    {@render fault()}
  {/await}
  {#snippet failed()}{@render fault()}{/snippet}
</svelte:boundary>
