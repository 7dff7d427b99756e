<script lang="ts">
  import { VITAL_SIGNS, type VitalSign } from '../../src-dsp/model/vital-signs.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';

  /** Without `seconds`, the mark goes at the present. */
  let { sessionId, seconds, onclose }: { sessionId: string; seconds?: number; onclose: () => void } = $props();

  const SIGNS = Object.keys(VITAL_SIGNS) as VitalSign[];
  const typed = $state<Partial<Record<VitalSign, string>>>({});

  /** A blood pressure is typed as it is said: the slash moves on to its second number. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== '/') return;
    event.preventDefault();
    event.currentTarget.form?.querySelector<HTMLElement>('[name=diastolic]')?.focus();
  }

  async function save(): Promise<void> {
    const signs = SIGNS.flatMap((sign) => {
      const text = typed[sign]?.trim();
      if (!text) return [];
      if (!/^\d+([.,]\d+)?$/.test(text)) throw new Error(`${VITAL_SIGNS[sign].name}: “${text}” is not a number.`);
      return [[sign, Number(text.replace(',', '.'))]];
    });
    await call('marks.addVitalSigns', { id: sessionId, signs: Object.fromEntries(signs), seconds });
    onclose();
  }
</script>

<Dialog title="The mother's vital signs" {onclose} onsubmit={save}>
  <div class="signs">
    {#each SIGNS as sign (sign)}
      <Field label="{VITAL_SIGNS[sign].name}, {VITAL_SIGNS[sign].unit}">
        <input name={sign} inputmode="decimal" autocomplete="off" maxlength="6" bind:value={typed[sign]} {onkeydown} />
      </Field>
    {/each}
  </div>
  <small class="muted">Leave empty what you did not measure.</small>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Add to the strip</button>
  {/snippet}
</Dialog>

<style>
  .signs {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
