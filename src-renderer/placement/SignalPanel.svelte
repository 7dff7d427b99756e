<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Ear from '@lucide/svelte/icons/ear';
  import HeartOff from '@lucide/svelte/icons/heart-off';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Unplug from '@lucide/svelte/icons/unplug';
  import User from '@lucide/svelte/icons/user';
  import { alarmTitle } from '../../src-dsp/model/alarm.ts';
  import { outOfLimits } from '../../src-dsp/model/alarm-settings.ts';
  import type { Presentation } from '../../src-dsp/model/body.ts';
  import { TWINS_CAVEAT } from '../../src-dsp/model/fetus.ts';
  import type { SignalCheck } from '../../src-main/ward/placement/verdict.ts';
  import BedNumeral from '../bed/BedNumeral.svelte';
  import { setFetuses } from '../bed/fetuses.ts';
  import { live } from '../bed/live.svelte.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { formatNumber } from '../ui/format.ts';
  import { verdictTitle, whatToTry } from './advice.ts';

  let { check: settled, presentation }: { check: SignalCheck; presentation?: Presentation } = $props();

  const GLYPHS = {
    listening: Ear,
    found: CircleCheck,
    'abnormal-rate': TriangleAlert,
    'one-twin': TriangleAlert,
    'second-heart': TriangleAlert,
    'mother-only': User,
    'check-electrode': Unplug,
    'no-heartbeat': HeartOff,
    'no-signal': Unplug,
  };
  /** A fetal QRS this many times the noise lights each of the five bars. */
  const BAR_RATIOS = [1, 3, 6, 10, 16];

  // The numerals come sooner than the verdict, and a tick must not stand over one even for a moment.
  const check = $derived.by((): SignalCheck => {
    const abnormalRates = (['fhr', 'fhr2', 'mhr'] as const).flatMap((rate) => {
      const side =
        live.alarms &&
        outOfLimits(rate === 'mhr' ? rate : 'fhr', live.update?.numerals[rate]?.value ?? null, live.alarms.settings);
      return side ? [alarmTitle(`${rate}-${side}`, live.hasTwin)] : [];
    });
    if (settled.verdict !== 'found') return settled;
    if (!live.update) return { ...settled, verdict: 'no-signal' };
    return abnormalRates.length ? { ...settled, verdict: 'abnormal-rate', abnormalRates } : settled;
  });
  const Glyph = $derived(GLYPHS[check.verdict]);
</script>

<div class="verdict {check.verdict}" role="status">
  <h2 class="row"><Glyph /> {verdictTitle(check, live.hasTwin)}</h2>
  {#each whatToTry(check, presentation) as advice (advice)}<p>{advice}</p>{/each}
  {#if check.verdict === 'second-heart' && !live.hasTwin}<button type="button" onclick={() => setFetuses(2)}>
      Follow both
    </button>{/if}
</div>

<div class="row rates">
  <BedNumeral bed={ward.shown} parameter="fhr" />
  {#if live.hasTwin}<BedNumeral bed={ward.shown} parameter="fhr2" />{/if}
  <BedNumeral bed={ward.shown} parameter="mhr" />
</div>

{#if live.hasTwin}<small class="muted">{TWINS_CAVEAT}</small>{/if}

<h3>{live.hasTwin ? 'One twin’s signal' : 'Fetal signal'} in each lead</h3>
<ul>
  {#each check.leads as { label, isAbdominal, state, fetalSnr, fetalMicrovolts }, index (index)}
    {@const strength = BAR_RATIOS.filter((ratio) => fetalSnr >= ratio).length}
    <li class="row">
      <span class="grow truncate">{label}</span>
      {#if isAbdominal}
        <span class="bars" role="img" aria-label="Strength {strength} of {BAR_RATIOS.length}">
          {#each BAR_RATIOS as ratio, bar (ratio)}<i class:lit={bar < strength} style:height="{6 + 2 * bar}px"
            ></i>{/each}
        </span>
      {/if}
      <span class="value numeric muted">
        {#if state && state !== 'good'}
          <strong>{state}</strong>
        {:else if !isAbdominal}
          chest
        {:else}
          {fetalMicrovolts ? `${formatNumber(fetalMicrovolts)} µV` : '–'}
        {/if}
      </span>
    </li>
  {/each}
</ul>

<style>
  .verdict {
    display: grid;
    flex: none;
    align-content: center;
    gap: var(--space-1);
    min-height: 92px;
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .verdict:not(.found, .listening) {
    box-shadow: inset 0 0 0 2px var(--text);
  }
  .found {
    background: var(--accent);
    color: var(--on-accent);
  }
  h2 {
    font-size: var(--text-title);
    line-height: 1.2;
  }
  .rates {
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    gap: 2px var(--space-4);
    margin: calc(-1 * var(--space-2)) 0 0;
    padding: 0;
    font-size: 13px;
  }
  ul:not(:has(li:nth-child(5))) {
    grid-template-columns: minmax(0, 310px);
    .value {
      min-width: 64px;
    }
  }
  .bars {
    display: flex;
    align-items: flex-end;
    gap: 2px;
  }
  i {
    width: 5px;
    border-radius: 1px;
    background: var(--border);
  }
  .lit {
    background: var(--fhr);
  }
  .value {
    min-width: 40px;
    text-align: right;
  }
</style>
