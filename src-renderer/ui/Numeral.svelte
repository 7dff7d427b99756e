<!-- @component A parameter's number in its colour, or dashes where there is none to trust. -->
<script lang="ts">
  import { TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { formatNumber } from './format.ts';

  interface Props {
    parameter: 'fhr' | 'fhr2' | 'mhr' | 'uc';
    value: number | null | undefined;
    /** Any CSS length. */
    size?: string;
    /** The limit that it is outside. */
    beyond?: 'low' | 'high' | null;
    /** There is an FHR2, so `fhr` is called FHR1. */
    hasTwin?: boolean;
  }
  let { parameter, value, size = '44px', beyond, hasTwin }: Props = $props();

  const NAMES = {
    fhr: 'Fetal heart rate',
    fhr2: 'Second fetal rate',
    mhr: 'Maternal heart rate',
    uc: 'Uterine activity',
  };
</script>

<div
  role="group"
  aria-label={NAMES[parameter]}
  title={NAMES[parameter]}
  class:beyond
  class:urgent={parameter.startsWith('fhr') && beyond === 'low'}
  style:--colour="var(--{parameter})"
>
  <div class="name">
    {hasTwin && parameter === 'fhr' ? TWIN_NAMES.fetal : parameter.toUpperCase()}
    {#if beyond}{beyond.toUpperCase()}{:else}<small>{parameter === 'uc' ? 'relative' : 'bpm'}</small>{/if}
  </div>
  <div class="value numeric" data-testid={parameter} style:font-size={size}>{formatNumber(value)}</div>
</div>

<style>
  [role='group'] {
    color: var(--colour);
  }
  [role='group'].beyond {
    --fill: var(--alarm-medium);
    border-radius: 2px;
    background: var(--fill);
    box-shadow: 0 0 0 3px var(--fill);
    color: var(--on-alarm-medium);
  }
  [role='group'].urgent {
    --fill: var(--alarm-high);
    color: var(--on-alarm-high);
  }
  .name {
    font-weight: 650;
    letter-spacing: 0.03em;
    white-space: nowrap;
  }
  small {
    font-weight: 450;
    letter-spacing: 0;
  }
  .value {
    min-width: 3ch;
    font-weight: 600;
    letter-spacing: -0.03em;
    line-height: 1;
    white-space: nowrap;
  }
</style>
