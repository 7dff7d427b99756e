<!-- @component A faint fetus in the uterus, to show the lie. Drawn head up, and turned. For use inside an svg. -->
<script lang="ts">
  import type { Presentation } from '../../src-dsp/model/body.ts';

  let { presentation }: { presentation: Presentation } = $props();

  const POSES: Record<Presentation, string> = {
    breech: 'translate(0 -.4)',
    cephalic: 'translate(0 .2) rotate(180)',
    transverse: 'translate(0 -2) rotate(95) scale(.92)',
  };
</script>

<g transform={POSES[presentation]}>
  <path d="M-2.6-5.4C-7-4-9.4.6-8.8 5C-8.2 9.6-4.8 12.6-.6 12.4C2.6 12.2 3.8 9.4 3 6.6C2.4 4 1.8 0 .8-3.6Z" />
  <path
    d="M-4.6-8C-4.8-11.4-2.2-13.6 1-13.5C4.2-13.4 6.4-11 6-7.8C5.9-7 5.5-6.4 5.3-5.8L5.5-4.7L4.5-4.4C4.3-3.2 3.4-2.3 2.2-2.4
      C-1.4-2.6-4.4-4.6-4.6-8Z"
  />
  <path class="line" d="M3.1-6.6C3.5-6.1 4-6 4.5-6.2M-.4-7C-1.5-7-1.6-5.4-.5-5.1" />
  <path
    d="M-3.6 7.2C-1 5 3.4 2.6 6.2 2.6C7.8 2.6 8.4 3.8 8 5.2C7.6 6.8 6.6 8.4 6 9.8C6.8 10 7.8 9.8 8.2 10.3C8.4 11.2 5.8 12 4.6 11.8
      C3.6 11.6 3.8 10.4 4 9.6L4.4 7.8C3.4 9.8 1.8 12.3-.6 12.4"
  />
  <path
    d="M-2.8-2.2C-1.6-1.4-.4 0 .6.6C1.8.2 3.2-.8 4.2-1.6C4.4-2.8 6-3.2 6.5-2.2C7-1.2 6.2-.4 5.3-.1C4 1.2 2 2.8.4 3
      C-1.2 3-3.8 1.4-5.2.2"
  />
</g>

<style>
  g {
    opacity: 0.42;
  }
  path {
    fill: var(--skin-shade);
    stroke: var(--skin-line);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 0.16;
  }
  .line {
    fill: none;
  }
</style>
