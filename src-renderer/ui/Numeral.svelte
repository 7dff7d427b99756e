<!-- @component A parameter's number in its colour, or dashes where there is none to trust. -->
<script lang="ts">
  import { formatNumber } from './format.ts';

  interface Props {
    parameter: 'fhr' | 'mhr' | 'uc';
    value: number | null | undefined;
    /** Any CSS length. */
    size?: string;
  }
  let { parameter, value, size = '44px' }: Props = $props();

  const NAMES = { fhr: 'Fetal heart rate', mhr: 'Maternal heart rate', uc: 'Uterine activity' };
</script>

<div role="group" aria-label={NAMES[parameter]} title={NAMES[parameter]} style:color="var(--{parameter})">
  <div class="name">{parameter.toUpperCase()} <small>{parameter === 'uc' ? 'relative' : 'bpm'}</small></div>
  <div class="value numeric" data-testid={parameter} style:font-size={size}>{formatNumber(value)}</div>
</div>

<style>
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
