<!-- @component The limits and delays of a bed's patient or, without a bed, the clinic's. A change takes effect at once, and is logged. -->
<script lang="ts">
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import { ALARM_PRIORITIES } from '../../src-dsp/model/alarm.ts';
  import {
    ALARM_RULES,
    ALARM_SETTINGS,
    type AlarmSettings,
    USUAL_ALARM_SETTINGS,
  } from '../../src-dsp/model/alarm-settings.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { speaker } from './tones.svelte.ts';

  let { bedId }: { bedId?: string } = $props();

  const clinic = query(() => call('alarms.settings'));
  const settings = $derived(bedId ? ward.find(bedId)?.alarms?.settings : clinic.value);
  const standard = $derived(bedId ? clinic.value : USUAL_ALARM_SETTINGS);
  let error = $state('');

  async function save(changes: Partial<AlarmSettings> = {}): Promise<void> {
    error = '';
    await call('alarms.setSettings', { ...changes, bedId }).finally(clinic.refresh);
  }

  async function change(key: keyof AlarmSettings, label: string, input: HTMLInputElement): Promise<void> {
    if (!settings) return;
    if (input.validity.valid) return save({ [key]: input.valueAsNumber });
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
    class:changed={standard && settings?.[key] !== standard[key]}
    title="{bedId ? 'The clinic’s' : 'Usually'}: {standard?.[key]}"
    min={ALARM_SETTINGS[key].min}
    max={ALARM_SETTINGS[key].max}
    value={settings?.[key]}
    onchange={(event) => change(key, label, event.currentTarget)}
  />
  <span class="unit muted">{unit}</span>
{/snippet}

{#if settings}
  {@const { volumePercent } = settings}
  <p class="muted">
    {#if bedId}
      These hold for this patient alone. When her visit ends they return to the clinic’s, which are under Settings.
    {:else}
      Every patient starts with these. To change one patient’s, use Alarm limits on her monitor.
    {/if}
  </p>
  <table class="compact">
    <thead><tr><th>Alarm</th><th class="numeric">Limit</th><th class="numeric">Delay</th></tr></thead>
    <tbody>
      {#each ALARM_RULES as { title, limit, delay } (title)}
        <tr>
          <th>{title}</th>
          <td class="numeric">
            {#if limit}<span class="muted">{limit.words}</span>
              {@render field(limit.key, `${title}: limit`, limit.unit)}{/if}
          </td>
          <td class="numeric">
            {#if delay}{@render field(delay, `${title}: delay`, 's')}{/if}
          </td>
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
    {#each ALARM_PRIORITIES as priority (priority)}
      <button type="button" onclick={() => speaker.sound(priority, volumePercent, { once: true })}>
        <Volume2 />Hear {priority}
      </button>
    {/each}
    <span class="grow"></span>
    <button type="button" onclick={() => save(standard)}>Restore the {bedId ? 'clinic’s' : 'usual'} limits</button>
  </div>
{/if}

<style>
  th,
  td {
    padding: 1px 0;
  }
  thead .numeric {
    padding-right: 6.8em;
  }
  .changed {
    border: 2px solid var(--text);
    font-weight: 700;
  }
  input {
    width: 5.2em;
    margin-left: var(--space-1);
  }
  .unit {
    display: inline-block;
    width: 6.4em;
    text-align: left;
  }
</style>
