<script lang="ts">
  import { BAUD_RATES, type DeviceSettings, ENCODINGS } from '../../../src-dsp/devices/device.ts';
  import { MAX_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
  import type { ProtocolFacts } from '../../../src-main/ward/devices.ts';
  import Field from '../../ui/Field.svelte';
  import PortList from './PortList.svelte';

  let { settings = $bindable(), protocols }: { settings: DeviceSettings; protocols: ProtocolFacts[] } = $props();

  const isCustomised = Boolean(settings.device !== 'auto' || settings.baud || settings.rateHz || settings.encoding);
  const protocol = $derived(protocols.find(({ id }) => id === settings.device));
  const bauds = $derived(
    [...new Set([...(protocol?.bauds ?? BAUD_RATES), settings.baud ?? []].flat())].sort((a, b) => a - b),
  );
  const takes = (setting: ProtocolFacts['settings'][number]): boolean => protocol?.settings.includes(setting) ?? true;

  /** A baud rate that this kind of device never uses would only hide it. */
  function choose(device: string): void {
    settings.device = device;
    if (!(protocol?.bauds ?? BAUD_RATES).includes(settings.baud ?? 0)) settings.baud = undefined;
  }
</script>

<PortList bind:port={settings.port} />
<details open={isCustomised}>
  <summary>Protocol and rates</summary>
  <div class="fields">
    <Field label="Protocol">
      <select bind:value={() => settings.device, choose}>
        <option value="auto">Detect automatically</option>
        {#each protocols as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </select>
    </Field>
    <Field label="Baud rate">
      <select bind:value={() => settings.baud ?? 0, (baud) => (settings.baud = baud || undefined)}>
        <option value={0}>Try the usual ones</option>
        {#each bauds as baud (baud)}<option value={baud}>{baud}</option>{/each}
      </select>
    </Field>
    {#if takes('rateHz')}<Field label="Sample rate (Hz)">
        <input
          type="number"
          min="1"
          max={MAX_ECG_RATE_HZ}
          step="any"
          placeholder="As stated, or measured"
          bind:value={() => settings.rateHz, (rateHz) => (settings.rateHz = rateHz ?? undefined)}
        />
      </Field>{/if}
    {#if takes('encoding')}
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
