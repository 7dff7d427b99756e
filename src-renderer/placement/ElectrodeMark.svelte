<!-- @component One electrode at the origin, in its wire's colour, with a badge for its contact. For use inside an svg. -->
<script lang="ts">
  import type { Contact } from '../../src-main/ward/placement/verdict.ts';
  import { wireOf } from './wires.ts';

  let { name, contact }: { name: string; contact?: Contact } = $props();

  const BADGES: Record<Contact, string> = {
    good: 'M-.42 0L-.12.3L.42-.3',
    poor: 'M-.48.1C-.3-.5-.1-.2 0 0S.3.5.48-.1',
    off: 'M-.32-.32L.32.32M.32-.32L-.32.32',
  };
  const wire = $derived(wireOf(name));
</script>

{#if contact === 'off' || contact === 'poor'}<circle class="halo" r="2.9" />{/if}
<circle class="pad" r="2" fill={wire.rim} />
<circle r="1.55" fill={wire.fill} />
<text fill={wire.ink} font-size={wire.name.length > 2 ? 1.25 : 1.6}>{wire.name}</text>
{#if contact}
  <g class="badge-{contact}" transform="translate(1.65 -1.65)">
    <circle r="0.88" />
    <path d={BADGES[contact]} />
  </g>
{/if}

<style>
  .pad {
    stroke: var(--border-strong);
    stroke-width: 0.12;
  }
  .halo {
    fill: none;
    stroke: var(--text);
    stroke-dasharray: 0.8 0.5;
    stroke-width: 0.28;
  }
  text {
    font-weight: 680;
    text-anchor: middle;
    dominant-baseline: central;
  }
  g circle {
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 0.16;
  }
  .badge-good circle {
    fill: var(--accent);
  }
  path {
    fill: none;
    stroke: var(--surface);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 0.22;
  }
</style>
