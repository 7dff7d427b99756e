<!-- @component The limits and delays. A change takes effect at once, and is logged. -->
<script lang="ts">
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import {
    ALARM_RULES,
    ALARM_SETTINGS,
    ALARMS,
    type AlarmSettings,
    USUAL_ALARM_SETTINGS,
  } from '../../src-dsp/model/alarm.ts';
  import { call } from '../bridge/bridge.ts';
  import Notice from '../ui/Notice.svelte';
  import { alarms } from './alarms.svelte.ts';
  import { speaker } from './tones.svelte.ts';

  const settings = $derived(alarms.settings);
  let error = $state('');
  void alarms.readSettings();

  async function save(changed: AlarmSettings): Promise<void> {
    error = '';
    alarms.settings = changed;
    try {
      await call('alarms.setSettings', changed);
    } catch (failure) {
      await alarms.readSettings();
      throw failure;
    }
  }

  async function change(key: keyof AlarmSettings, label: string, input: HTMLInputElement): Promise<void> {
    if (!settings) return;
    if (input.validity.valid) return save({ ...settings, [key]: input.valueAsNumber });
    const { min, max } = ALARM_SETTINGS[key];
    error = `${label} must be a whole number from ${min} to ${max}. It stays at ${settings[key]}.`;
    input.valueAsNumber = settings[key];
  }
</script>

{#snippet field(key: keyof AlarmSettings, label: string, unit: string)}
  <input
    type="number"
    required
    aria-label={label}
    min={ALARM_SETTINGS[key].min}
    max={ALARM_SETTINGS[key].max}
    value={settings?.[key]}
    onchange={(event) => change(key, label, event.currentTarget)}
  />
  <span class="unit muted">{unit}</span>
{/snippet}

{#if settings}
  {@const { volumePercent } = settings}
  <table class="compact">
    <thead><tr><th>Alarm</th><th class="numeric">Limit</th><th class="numeric">Delay</th></tr></thead>
    <tbody>
      {#each ALARM_RULES as { kind, limit, delay } (kind)}
        {@const { title } = ALARMS[kind]}
        <tr>
          <th>{title}</th>
          <td class="numeric">
            {#if limit}<span class="muted">{limit.words}</span>
              {@render field(limit.key, `${title}: limit`, 'bpm')}{/if}
          </td>
          <td class="numeric">{@render field(delay, `${title}: delay`, 's')}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row compact">
    <label>A silence lasts {@render field('silenceSeconds', 'Silence', 's')}</label>
    <label>Volume {@render field('volumePercent', 'Volume', '%')}</label>
  </div>
  {#if error}<Notice kind="error">{error}</Notice>{/if}
  <div class="row compact">
    {#each ['clinical', 'technical'] as const as category (category)}
      <button type="button" onclick={() => speaker.sound(category, volumePercent, { once: true })}>
        <Volume2 />Hear a {category} alarm
      </button>
    {/each}
    <span class="grow"></span>
    <button type="button" onclick={() => save(USUAL_ALARM_SETTINGS)}>Restore the usual limits</button>
  </div>
{/if}

<style>
  th,
  td {
    padding: var(--space-1) 0;
  }
  thead .numeric {
    padding-right: 2.6em;
  }
  input {
    width: 5.2em;
    margin-left: var(--space-1);
  }
  .unit {
    display: inline-block;
    width: 2em;
    text-align: left;
  }
</style>
