<!-- @component A scheme on the torso. It fills its parent. With `onmove`, electrodes can be moved by dragging or with the arrow keys. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Presentation, SkinPoint } from '../../src-dsp/model/body.ts';
  import type { Electrode } from '../../src-dsp/model/scheme.ts';
  import type { Contact } from '../../src-main/ward/placement/verdict.ts';
  import ElectrodeMark from './ElectrodeMark.svelte';
  import Landmarks from './Landmarks.svelte';
  import { BACK_OFFSET_CM, describePlace, fromDrawing, isOnBack, toDrawing } from './places.ts';
  import Torso from './Torso.svelte';
  import { wireOf } from './wires.ts';

  interface Props {
    electrodes: readonly Electrode[];
    presentation?: Presentation | null;
    contacts?: Record<string, Contact>;
    onmove?: (name: string, place: SkinPoint) => void;
  }
  let { electrodes, presentation, contacts = {}, onmove }: Props = $props();

  const id = $props.id();
  const HALF_WIDTH_CM = 30;
  const BOTTOM_CM = 33;
  const ARROWS: Record<string, [number, number]> = {
    ArrowLeft: [-0.5, 0],
    ArrowRight: [0.5, 0],
    ArrowUp: [0, -0.5],
    ArrowDown: [0, 0.5],
  };

  /** The view ends above the abdomen, unless an electrode is higher or may be moved there. */
  const ABDOMEN_UP_TO_CM = 20;
  const TOP_CM = { abdomen: -30, withChest: -49 };

  let svg: SVGSVGElement;
  let pointedAt = $state('');
  const hadBack = untrack(() => electrodes.some(isOnBack));
  // The view must hold still while an electrode is dragged, even the last one off the back.
  const hasBack = $derived(onmove ? hadBack : electrodes.some(isOnBack));
  const top = $derived(onmove || electrodes.some(({ y }) => y > ABDOMEN_UP_TO_CM) ? TOP_CM.withChest : TOP_CM.abdomen);
  const width = $derived(2 * HALF_WIDTH_CM + (hasBack ? BACK_OFFSET_CM - 3 : 0));
  const measured = $derived(electrodes.find(({ name }) => name === pointedAt));

  function drag(event: PointerEvent & { currentTarget: Element }, name: string): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    onmove?.(name, fromDrawing(point, hasBack));
  }

  function nudge(event: KeyboardEvent, electrode: Electrode): void {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    const { x, y } = toDrawing(electrode);
    onmove?.(electrode.name, fromDrawing({ x: x + step[0], y: y + step[1] }, hasBack));
  }
</script>

<svg
  bind:this={svg}
  viewBox="{-HALF_WIDTH_CM} {top} {width} {BOTTOM_CM - top}"
  role={onmove ? 'group' : 'img'}
  aria-label="Where the electrodes go, seen from the front"
  style:--label-size="{hasBack ? 2.2 : 1.7}px"
>
  <defs>
    <linearGradient id="{id}-ends" x2="0" y2="1">
      <stop offset={top < -30 ? 0 : 0.04} stop-color="black" />
      <stop offset={top < -30 ? 0.05 : 0.16} stop-color="white" />
      <stop offset="0.92" stop-color="white" />
      <stop offset="1" stop-color="black" />
    </linearGradient>
    <linearGradient id="{id}-arms" x2="0" y2="1">
      <stop offset="0" stop-opacity="0" />
      <stop offset="0.25" />
    </linearGradient>
    <mask id="{id}-fade">
      <rect x="-34" y={top} width="68" height={BOTTOM_CM - top} fill="url(#{id}-ends)" />
      <path d="M16.6-24H34V16H22L20-6L15.8-19ZM-16.6-24H-34V16H-22L-20-6L-15.8-19Z" fill="url(#{id}-arms)" />
    </mask>
  </defs>

  <g mask="url(#{id}-fade)"><Torso side="front" {presentation} /></g>
  {#if hasBack}
    <g transform="translate({BACK_OFFSET_CM} 0)">
      <g mask="url(#{id}-fade)"><Torso side="back" /></g>
      <text class="caption" y={top + 2}>From behind</text>
    </g>
  {/if}
  <Landmarks {top} bottom={BOTTOM_CM} />

  {#if measured && !isOnBack(measured)}
    {@const { x, y } = toDrawing(measured)}
    <path class="measure" d="M0 0V{y}H{x}" />
  {/if}

  {#each electrodes as electrode (electrode.name)}
    {@const { name } = electrode}
    {@const { x, y } = toDrawing(electrode)}
    {@const label = `${wireOf(name).name}: ${describePlace(electrode)}`}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it is a button whenever it has one) -->
    <g
      class:movable={onmove}
      transform="translate({x} {y})"
      role={onmove ? 'button' : 'presentation'}
      tabindex={onmove && 0}
      aria-label={onmove && `${label}. Arrow keys move it.`}
      onpointerenter={() => (pointedAt = name)}
      onpointerleave={() => (pointedAt = '')}
      onfocus={onmove && (() => (pointedAt = name))}
      onpointerdown={onmove && ((event) => event.currentTarget.setPointerCapture(event.pointerId))}
      onpointermove={(event) => drag(event, name)}
      onkeydown={(event) => nudge(event, electrode)}
    >
      <circle class="focus" r="2.5" />
      <ElectrodeMark {name} contact={contacts[name]} />
    </g>
  {/each}

  {#if measured}
    {@const { x, y } = toDrawing(measured)}
    <text class="caption place" x={Math.max(-8, Math.min(width - 52, x))} y={y - 3.6}>{describePlace(measured)}</text>
  {/if}
</svg>

<style>
  svg {
    /* A neutral colour, and not a skin tone. */
    --skin: #e9dfd3;
    --skin-light: #f8f2ea;
    --skin-shade: #d6c7b6;
    --skin-line: #9c8a78;
    --cloth: #a9c3c7;
    display: block;
    width: 100%;
    height: 100%;
    user-select: none;
  }
  :global([data-theme='dark']) svg {
    --skin: #2c3842;
    --skin-light: #3d4c58;
    --skin-shade: #202a32;
    --skin-line: #7b8d99;
    --cloth: #1f4a52;
  }
  .caption {
    fill: var(--text);
    font-size: var(--label-size);
    font-weight: 620;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .place {
    stroke: var(--surface);
    stroke-linejoin: round;
    stroke-width: 0.7;
    paint-order: stroke;
    pointer-events: none;
  }
  .measure {
    fill: none;
    stroke: var(--accent);
    stroke-width: 0.22;
  }
  .movable {
    outline: none;
    cursor: grab;
    touch-action: none;
  }
  .focus {
    fill: none;
    stroke-width: 0.35;
  }
  .movable:focus-visible .focus {
    stroke: var(--accent);
  }
</style>
