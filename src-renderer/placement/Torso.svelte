<!-- @component A woman at term, in centimetres from her navel with y downwards. For use inside an svg. -->
<script lang="ts">
  import type { Presentation } from '../../src-dsp/model/body.ts';
  import Fetus from './Fetus.svelte';

  let { side, presentation }: { side: 'front' | 'back'; presentation?: Presentation | null } = $props();

  const id = $props.id();

  // Her left half, from the midline round to the midline. The other half is its mirror image.
  const OUTLINE = `M-.1-54H5C5-50 5-47 7.2-45.4C10-43.4 13.4-42.9 16.4-41.9C20.2-40.6 21.7-37.4 22.3-33.2
    C23.1-27.4 24.4-21 26.2-14.6C27.8-9 30-2 31.2 6L32 14H27.6C26.6 6 23.2-2 21-10C19.4-16 17.4-22.6 15.9-28.4
    C16.3-25 15.4-21.4 15.2-18.4C15.1-13.6 18.3-9.4 19-2.4C19.4 1.8 18.7 5.8 19.1 9.6C19.5 13.4 20.7 17.4 20.6 22.4
    C20.5 28 19.2 34 17.8 40H3.8C2.8 34.4 1.3 29.4 1 23.4H-.1Z`;
  const TOP = `M-.1-28.6C3.6-28.8 6.8-32 9.6-35L10.4-43.7L11.7-43.2L11.5-35.2C12.6-32.4 14.6-30 15.9-28.4
    C16.8-25.6 16-22.6 15.3-19.2C11-19.6 5-20.4-.1-20.8Z`;
  const BRIEFS = `M-.1 17.4C7 17.4 14 16 19.6 12.8C20.2 15.4 20.6 18 20.7 20.6C14 21.4 6.6 23.2 1.2 25.6L-.1 25.2Z`;
  const BRIEFS_BEHIND = `M-.1 13.6C7 13.6 14 13.4 19.6 12.8C20.2 15.4 20.6 18 20.7 20.6C16 24.6 8 26.4 1.2 25.6L-.1 25.2Z`;
  const FRONT_LINES = `M1.6-41.4C4.6-42.4 8-41.2 10.4-41.4`;
  const UTERUS = `M0-15.4C8.6-15.4 14.2-10.4 14.2-2.6C14.2 5.6 8.4 15 0 15C-8.4 15-14.2 5.6-14.2-2.6
    C-14.2-10.4-8.6-15.4 0-15.4Z`;
  const MIRRORS = [1, -1];
</script>

<defs>
  <radialGradient id="{id}-belly" cx="0.47" cy="0.42" r="0.6">
    <stop offset="0" stop-color="var(--skin-light)" />
    <stop offset="0.7" stop-color="var(--skin)" />
    <stop offset="1" stop-color="var(--skin-shade)" />
  </radialGradient>
  <linearGradient id="{id}-upwards" x1="0" y1="1" x2="0" y2="0">
    <stop offset="0.4" stop-color="white" />
    <stop offset="0.95" stop-color="white" stop-opacity="0" />
  </linearGradient>
  <mask id="{id}-rising"><rect x="-20" y="-19" width="40" height="36" fill="url(#{id}-upwards)" /></mask>
</defs>

{#each MIRRORS as mirror (mirror)}<path class="edge" d={OUTLINE} transform="scale({mirror} 1)" />{/each}
{#each MIRRORS as mirror (mirror)}<path class="skin" d={OUTLINE} transform="scale({mirror} 1)" />{/each}
{#if side === 'front'}
  <g mask="url(#{id}-rising)">
    <ellipse cy="-1.2" rx="18.6" ry="17.6" fill="url(#{id}-belly)" />
    <path class="line" d="M-17.6 4.6C-15 11.8-8 16.4 0 16.4S15 11.8 17.6 4.6" />
  </g>
  <path class="uterus" d={UTERUS} />
  {#if presentation}<Fetus {presentation} />{/if}
  <ellipse class="navel" rx="0.62" ry="0.78" />
  <path class="line" d="M-1.1-.5C-.8-1.5.8-1.5 1.1-.5" />
{:else}
  <path class="line" d="M0-42V12" stroke-dasharray="1.4 .7" />
{/if}
{#each MIRRORS as mirror (mirror)}
  <g transform="scale({mirror} 1)">
    {#if side === 'front'}<path class="line" d={FRONT_LINES} />{/if}
    <path class="cloth" d={TOP} />
    <path class="cloth" d={side === 'front' ? BRIEFS : BRIEFS_BEHIND} />
  </g>
{/each}

<style>
  .edge {
    fill: none;
    stroke: var(--skin-line);
    stroke-linejoin: round;
    stroke-width: 0.36;
  }
  .skin {
    fill: var(--skin);
  }
  .line {
    fill: none;
    stroke: var(--skin-line);
    stroke-linecap: round;
    stroke-width: 0.16;
  }
  .uterus {
    fill: none;
    stroke: var(--skin-line);
    stroke-dasharray: 0.5 0.6;
    stroke-linecap: round;
    stroke-width: 0.14;
  }
  .navel {
    fill: var(--skin-line);
  }
  .cloth {
    fill: var(--cloth);
  }
</style>
