<script lang="ts">
  import { CHANNEL_ROLES } from '../../src-dsp/model/channel.ts';
  import { call } from '../bridge/bridge.ts';
  import { ROLE_NAMES } from '../leads/channels.ts';
  import type { Session } from '../shell/feature.ts';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    session: Session;
    /** The channels in which the beats were found. */
    usedLeads: number[];
    onclose: () => void;
  }
  let { session, usedLeads, onclose }: Props = $props();

  // svelte-ignore state_referenced_locally
  const roles = $state(session.channels.map(({ role }) => role));
  const isChanged = $derived(roles.some((role, c) => role !== session.channels[c].role));

  async function save(): Promise<void> {
    if (isChanged) await call('sessions.setRoles', { id: session.id, roles: [...roles] });
    onclose();
  }
</script>

<Dialog title="Channels" widthPx={660} {onclose} onsubmit={save}>
  <p class="muted">
    Each role is guessed from the channel’s label. The baby is sought only in abdominal leads; a scalp lead is kept as a
    reference.
  </p>
  <table class="compact">
    <thead>
      <tr><th>Label</th><th class="numeric">Rate</th><th>Unit</th><th>Role</th><th>Searched for beats</th></tr>
    </thead>
    <tbody>
      {#each session.channels as { label, rateHz, unit }, c (c)}
        <tr>
          <th scope="row">{label}</th>
          <td class="numeric">{Number(rateHz.toFixed(2))} Hz</td>
          <td>{unit.replace(/^uV$/, 'µV')}</td>
          <td>
            <select aria-label="Role of {label}" bind:value={roles[c]}>
              {#each CHANNEL_ROLES as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
            </select>
          </td>
          <td class="muted">{usedLeads.includes(c) ? 'Yes' : 'No'}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if session.comments.length > 0}
    <details>
      <summary>Comments in the recording</summary>
      {#each session.comments as comment, index (index)}<p class="muted">{comment}</p>{/each}
    </details>
  {/if}
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" disabled={!isChanged}>Save and analyse again</button>
  {/snippet}
</Dialog>

<style>
  tbody :is(th, td) {
    padding-block: var(--space-1);
  }
  tbody th,
  details {
    overflow-wrap: anywhere;
  }
</style>
