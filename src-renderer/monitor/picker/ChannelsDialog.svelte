<script lang="ts">
  import { untrack } from 'svelte';
  import { CHANNEL_ROLES } from '../../../src-dsp/model/channel.ts';
  import { VOLTAGE_ROLES } from '../../../src-dsp/devices/device.ts';
  import type { LiveStatus } from '../../../src-main/ward/bed/live.ts';
  import { ROLE_NAMES } from '../../leads/channels.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { connectDevice, rememberedSettings } from './connect.ts';

  let { status, onclose }: { status: LiveStatus; onclose: () => void } = $props();

  const { settings, channels } = untrack(() => status);
  const hasScales = settings?.device === 'text' && (settings.encoding ?? 'signed') === 'signed';
  const choices = $state(
    channels.map(({ label, role }, c) => ({
      label,
      role,
      microvolts: hasScales ? (settings.channels?.[c]?.microvolts ?? 1) : undefined,
    })),
  );

  async function apply(): Promise<void> {
    await connectDevice({ ...rememberedSettings(), channels: choices });
    onclose();
  }
</script>

<Dialog title="Channels" {onclose} onsubmit={apply}>
  <p class="muted">The fetus is sought in the abdominal leads only. Applying connects the device again.</p>
  <table class="compact">
    <thead>
      <tr>
        <th>Label</th><th>Role</th>{#if hasScales}<th>µV for a value of 1</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each choices as choice, c (c)}
        <tr>
          <td>
            <input required maxlength="80" size="12" aria-label="Label of channel {c + 1}" bind:value={choice.label} />
          </td>
          <td>
            <select aria-label="Role of channel {c + 1}" bind:value={choice.role}>
              {#each CHANNEL_ROLES as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
            </select>
          </td>
          {#if hasScales}
            <td>
              {#if VOLTAGE_ROLES.includes(choice.role)}
                <input
                  type="number"
                  required
                  min="0.000001"
                  step="any"
                  aria-label="Microvolts of channel {c + 1}"
                  bind:value={choice.microvolts}
                />
              {/if}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Apply</button>
  {/snippet}
</Dialog>

<style>
  input[type='number'] {
    width: 12ch;
  }
</style>
