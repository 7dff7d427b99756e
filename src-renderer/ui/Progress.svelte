<script lang="ts">
  interface Props {
    label: string;
    /** 0 to 1; left out where the end is not known. */
    fraction?: number;
    oncancel?: () => void;
  }
  let { label, fraction, oncancel }: Props = $props();
  const percent = $derived(fraction === undefined ? undefined : Math.floor(100 * fraction));
</script>

<div class="progress row">
  <div class="grow">
    <div class="row">
      <span class="grow truncate">{label}</span>
      {#if percent !== undefined}<span class="muted numeric">{percent} %</span>{/if}
    </div>
    <div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div class="bar" class:endless={percent === undefined} style:width="{percent ?? 30}%"></div>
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
  .endless {
    animation: sweep 1.4s ease-in-out infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
