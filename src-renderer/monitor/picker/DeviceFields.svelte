<script lang="ts">
  import {
    BAUD_RATES,
    DEVICE_TITLES,
    type DeviceSettings,
    ENCODINGS,
    PROTOCOL_IDS,
  } from '../../../src-dsp/devices/device.ts';
  import { MAX_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
  import Field from '../../ui/Field.svelte';
  import PortList from './PortList.svelte';

  let { settings = $bindable() }: { settings: DeviceSettings } = $props();

  const isCustomised = Boolean(settings.device !== 'auto' || settings.baud || settings.rateHz || settings.encoding);
</script>

<PortList bind:port={settings.port} />
<details open={isCustomised}>
  <summary>Protocol and rates</summary>
  <div class="fields">
    <Field label="Protocol">
      <select bind:value={settings.device}>
        {#each ['auto', ...PROTOCOL_IDS] as const as id (id)}<option value={id}>{DEVICE_TITLES[id]}</option>{/each}
      </select>
    </Field>
    <Field label="Baud rate">
      <select bind:value={() => settings.baud ?? 0, (baud) => (settings.baud = baud || undefined)}>
        <option value={0}>Try the usual ones</option>
        {#each BAUD_RATES.toSorted((a, b) => a - b) as baud (baud)}<option value={baud}>{baud}</option>{/each}
      </select>
    </Field>
    <Field label="Sample rate (Hz)">
      <input
        type="number"
        min="1"
        max={MAX_ECG_RATE_HZ}
        step="any"
        placeholder="As stated, or measured"
        bind:value={() => settings.rateHz, (rateHz) => (settings.rateHz = rateHz ?? undefined)}
      />
    </Field>
    {#if settings.device !== 'pinard' && settings.device !== 'ads1298'}
      <Field label="ProtoCentral library">
        <select
          bind:value={
            () => settings.encoding ?? 'signed', (id) => (settings.encoding = id === 'signed' ? undefined : id)
          }
        >
          {#each ENCODINGS as id (id)}
            <option value={id}>{id === 'signed' ? '2.0.0 or later, or none' : `Version ${id}`}</option>
          {/each}
        </select>
      </Field>
    {/if}
  </div>
</details>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
    gap: var(--space-3);
    margin-top: var(--space-3);
  }
</style>
