<!-- @component Chooses and connects a device, the simulator or a file, and says how that goes. -->
<script lang="ts">
  import { type DeviceSettings, PORTLESS_TITLES } from '../../src-dsp/devices/device.ts';
  import { isMonitor } from '../../src-dsp/devices/monitor.ts';
  import { MAX_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
  import { call, chooseFiles } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import ScenarioField from '../start/ScenarioField.svelte';
  import { showDialog } from '../ui/dialogs.ts';
  import Field from '../ui/Field.svelte';
  import { formatNumber } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { errorMessage } from '../ui/toasts.svelte.ts';
  import Faults from './Faults.svelte';
  import { live } from '../bed/live.svelte.ts';
  import ChannelsDialog from './picker/ChannelsDialog.svelte';
  import { connectDevice, rememberedSettings } from './picker/connect.ts';
  import DeviceFields from './picker/DeviceFields.svelte';

  /** `hasFaults` is false where the screen shows them elsewhere. */
  let { hasFaults = true }: { hasFaults?: boolean } = $props();

  const KINDS = [
    { value: 'port', label: 'USB or Wi-Fi' },
    { value: 'simulator', label: 'Simulator' },
    { value: 'replay', label: 'Replay a file' },
  ] as const;

  const last = rememberedSettings();
  const lastKind = last.device === 'simulator' || last.device === 'replay' ? last.device : 'port';
  let kind = $state<(typeof KINDS)[number]['value']>(lastKind);
  let settings = $state<DeviceSettings>(lastKind === 'port' ? last : { device: 'auto' });
  let scenario = $state(last.scenario ?? 'normal');
  let hasSensors = $state(last.hasSensors ?? false);
  let tableRateHz = $state<number | null>(null);
  let error = $state('');

  const protocols = query(() => call('recording.protocols'));
  const titleOf = (device: string): string | undefined =>
    PORTLESS_TITLES[device] ?? protocols.value?.find(({ id }) => id === device)?.title;
  const status = $derived(live.status);
  const found = $derived(status?.settings);

  async function connect(): Promise<void> {
    if (kind === 'simulator') return connectDevice({ device: kind, scenario, hasSensors });
    if (kind === 'replay') {
      const files = await chooseFiles({ title: 'Replay a recording', filters: [], multiple: true });
      return files.length ? connectDevice({ device: kind, rateHz: tableRateHz ?? undefined }, files) : undefined;
    }
    // Another device has other channels.
    const { port, device, channels } = rememberedSettings();
    return connectDevice({
      ...settings,
      channels: port === settings.port && device === settings.device ? channels : undefined,
    });
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    error = '';
    connect().catch((failure) => (error = errorMessage(failure)));
  }
</script>

{#if status?.phase === 'preview' && found}
  <div class="stack">
    <dl class="facts">
      <dt>Device</dt>
      <dd>{status.deviceName}</dd>
      {#if !isMonitor(status.channels)}<dt>Sampled at</dt>
        <dd>{formatNumber(status.channels[0].rateHz)} Hz</dd>{/if}
      {#if found.port}
        <dt>Port</dt>
        <dd>{found.port}</dd>
        <dt>Protocol</dt>
        <dd>{found.device}{found.baud ? `, ${found.baud} baud` : ''}</dd>
      {/if}
    </dl>
    {#if hasFaults}<Faults />{/if}
    <div class="row">
      <button onclick={() => showDialog(ChannelsDialog, { status })}>Channels…</button>
      <button onclick={() => call('recording.stop', { bedId: live.bedId })}>Disconnect</button>
    </div>
  </div>
{:else if status?.phase !== 'recording'}
  <form class="stack" {onsubmit}>
    <Segmented
      label="Source"
      options={KINDS.filter(({ value }) => value !== 'replay' || !account.isLocked)}
      bind:value={kind}
    />
    {#if kind === 'port'}
      <DeviceFields bind:settings protocols={protocols.value ?? []} />
    {:else if kind === 'simulator'}
      <ScenarioField bind:scenario />
      <label class="row">
        <input type="checkbox" bind:checked={hasSensors} /> With pulse, muscle and Doppler sensors
      </label>
    {:else}
      <p class="muted">A recording is played in real time, as if it came from a device.</p>
      <Field label="Sample rate (Hz)" hint="Only for a table that has no time column">
        <input type="number" min="1" max={MAX_ECG_RATE_HZ} step="any" bind:value={tableRateHz} />
      </Field>
    {/if}

    {#if error}<Notice kind="error">{error}</Notice>{/if}
    {#if found && status?.faults.length === 0}
      <Notice>
        {#if found.port && found.device === 'auto'}Listening on {found.port}{:else}Waiting for {titleOf(
            found.device,
          )}{/if}{found.baud ? ` at ${found.baud} baud` : ''}…
      </Notice>
    {/if}
    <Faults />
    <div class="row">
      <button class="primary">{kind === 'replay' ? 'Choose a file…' : 'Connect'}</button>
      {#if found}<button type="button" onclick={() => call('recording.stop', { bedId: live.bedId })}>
          Cancel
        </button>{/if}
    </div>
  </form>
{/if}

<style>
  form {
    gap: var(--space-4);
  }
  dd {
    overflow-wrap: anywhere;
  }
</style>
