<!-- @component The methods to tick, each with its parameters. -->
<script lang="ts">
  import { choices } from '../common/choices.svelte.ts';
  import MethodChoice from './MethodChoice.svelte';
  import type { Method } from './types.ts';

  /** `lack` says why a method cannot run. */
  let { methods, lack }: { methods: Method[]; lack?: (method: Method) => string | undefined } = $props();

  const chooseAll = (): unknown => (choices.methods = methods.filter((method) => !lack?.(method)).map(({ id }) => id));
</script>

<div class="row">
  <h2 class="eyebrow grow" id="lab-methods">Methods</h2>
  <button type="button" class="quiet" onclick={chooseAll}>All</button>
  <button type="button" class="quiet" onclick={() => (choices.methods = [])}>None</button>
</div>
<ul aria-labelledby="lab-methods">
  {#each methods as method (method.id)}<MethodChoice {method} lack={lack?.(method)} />{/each}
</ul>

<style>
  ul {
    flex: 1;
    min-height: 120px;
    margin: 0;
    padding: 0 var(--space-1);
    overflow-y: auto;
    list-style: none;
  }
</style>
