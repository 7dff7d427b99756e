<script lang="ts">
  interface Props {
    label: string;
    /** 0 to 1. */
    fraction: number;
    oncancel?: () => void;
  }
  let { label, fraction, oncancel }: Props = $props();
  const percent = $derived(Math.floor(100 * fraction));
</script>

<div class="progress row">
  <div class="grow">
    <div class="row">
      <span class="grow truncate">{label}</span>
      <span class="muted numeric">{percent} %</span>
    </div>
    <div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div class="bar" style:width="{percent}%"></div>
    </div>
  </div>
  {#if oncancel}<button type="button" class="compact" onclick={oncancel}>Cancel</button>{/if}
</div>

<style>
  .progress {
    gap: var(--space-4);
  }
  .track {
    height: 5px;
    margin-top: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--surface-sunken);
  }
  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
</style>
