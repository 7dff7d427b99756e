<script lang="ts">
  import { wireOf } from './wires.ts';

  let { name }: { name: string } = $props();
  const wire = $derived(wireOf(name));
</script>

<b title={wire.colourName} style:background={wire.fill} style:color={wire.ink} style:--rim={wire.rim}>{wire.name}</b>

<style>
  b {
    display: inline-block;
    min-width: 28px;
    padding: 0 6px;
    border: 1px solid var(--border-strong);
    border-radius: 9px;
    box-shadow: inset 0 0 0 1.5px var(--rim);
    font-size: 11px;
    line-height: 16px;
    text-align: center;
  }
</style>
