<script lang="ts">
  import { BEAT_TYPES, markSymbol, NORMAL_BEAT } from '../../src-dsp/model/mark.ts';
  import Dialog from '../ui/Dialog.svelte';

  let { onclose }: { onclose: (code?: number) => void } = $props();
  let code = $state<number>(NORMAL_BEAT);

  function chooseBySymbol(event: KeyboardEvent): void {
    const typed = BEAT_TYPES.find((type) => markSymbol(type.code) === event.key);
    if (!typed) return;
    event.preventDefault();
    onclose(typed.code);
  }
</script>

<svelte:document onkeydown={chooseBySymbol} />

<Dialog title="Beat type" widthPx={600} onclose={() => onclose()} onsubmit={() => onclose(code)}>
  <p class="muted">Type its WFDB symbol, or choose it and press Enter.</p>
  <div role="radiogroup" aria-label="Beat type">
    {#each BEAT_TYPES as type (type.code)}
      <label class="row">
        <input type="radio" name="type" value={type.code} bind:group={code} />
        <kbd>{markSymbol(type.code)}</kbd>{type.name}
      </label>
    {/each}
  </div>
  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">Set type</button>
  {/snippet}
</Dialog>

<style>
  div {
    columns: 2;
  }
  label {
    padding: 3px 0;
  }
</style>
