<!-- @component Where the electrodes go and, with a device connected, whether they see the fetus. -->
<script lang="ts">
  import Plug from '@lucide/svelte/icons/plug';
  import { onMount, untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Scheme } from '../../src-dsp/model/scheme.ts';
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { gestationToday } from '../archive/patient.ts';
  import { live } from '../bed/live.svelte.ts';
  import { call, on } from '../bridge/bridge.ts';
  import Preview from '../monitor/Preview.svelte';
  import { preference } from '../shell/preferences.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { gestationWarning } from './advice.ts';
  import Instructions from './Instructions.svelte';
  import SchemeChooser from './SchemeChooser.svelte';
  import SchemeDrawing from './SchemeDrawing.svelte';
  import SchemeEditor from './SchemeEditor.svelte';
  import SignalPanel from './SignalPanel.svelte';
  import Trials from './Trials.svelte';
  import { wireStandard } from './wires.ts';

  interface Props {
    patient?: Patient;
    /** The scheme that the user picked: empty for none, undefined to follow the suggestion. */
    pickedId: string | undefined;
    onconnect: () => void;
  }
  let { patient, pickedId = $bindable(), onconnect }: Props = $props();

  const VIEWS = [
    { value: 'drawing', label: 'Placement' },
    { value: 'leads', label: 'Live leads' },
  ];
  const STANDARDS = [
    { value: 'iec', label: 'IEC' },
    { value: 'aha', label: 'AHA' },
  ] as const;

  const { bedId } = live;
  const hasRoomForBoth = new MediaQuery('min-height: 960px');
  const presentation = $derived(patient?.presentation ?? undefined);
  const warning = $derived(patient && gestationWarning(gestationToday(patient)));
  const status = query(() => call('placement.status', { bedId }));
  const isConnected = $derived(status.value?.isConnected ?? false);
  const inUseId = $derived(status.value?.scheme?.id);
  const offer = query(() => (void isConnected, call('placement.schemes', { bedId, presentation })));
  /** A clinic that has made its own scheme wants it again at the next visit. */
  const habit = preference('placement.ownSchemeId', '' as string);
  let view = $state('drawing');

  const chosen = $derived.by(() => {
    const { schemes = [], suggestedId } = offer.value ?? {};
    const usualId = schemes.find(({ id, fits }) => fits && id === habit.value)?.id ?? suggestedId;
    return schemes.find(({ id }) => id === (pickedId ?? usualId));
  });
  const isInUse = $derived(chosen !== undefined && chosen.id === inUseId);
  // The scheme in use includes the muscle sensor, where the device has one.
  const shown = $derived((isInUse && status.value?.scheme) || chosen);

  onMount(() => on('placement.changed', (changed) => changed.bedId === bedId && status.refresh()));

  // The scheme on show is the one that is stored with the session, so the two must never differ.
  $effect(() => {
    if (!isConnected || !offer.value?.isForDevice) return;
    const choice = { bedId, schemeId: chosen?.fits ? chosen.id : null, presentation };
    untrack(() => call('placement.use', choice));
  });

  function pick(schemeId: string): void {
    pickedId = schemeId;
    habit.value = offer.value?.schemes.find(({ id, isOwn }) => isOwn && id === schemeId)?.id ?? '';
  }

  async function edit(scheme: Scheme & { isOwn: boolean }): Promise<void> {
    const outcome = await showDialog(SchemeEditor, { original: scheme, presentation });
    if (!outcome) return;
    pickedId = outcome.savedId;
    habit.value = outcome.savedId ?? '';
    offer.refresh();
  }
</script>

<div class="guide">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="card stack" aria-label="Scheme" tabindex="0">
    {#if offer.error}<Notice kind="error">{offer.error}</Notice>{/if}
    {#if warning}<Notice>{warning}</Notice>{/if}
    {#if offer.value}
      <SchemeChooser offer={offer.value} {chosen} {presentation} onchoose={pick} onedit={edit} />
    {/if}
    {#if shown}<Instructions scheme={shown} contacts={isInUse ? status.value?.check?.contacts : undefined} />{/if}
  </section>

  <section class="card stack picture" aria-label="Drawing and leads">
    <div class="row compact">
      {#if isConnected && !hasRoomForBoth.current}<Segmented label="Show" options={VIEWS} bind:value={view} />{/if}
      <small class="grow muted truncate">Schematic{presentation ? ': the fetus may face either way' : ''}</small>
      <Segmented label="Wire colours" options={STANDARDS} bind:value={wireStandard.value} />
    </div>
    {#if isConnected && !hasRoomForBoth.current && view === 'leads'}
      <div class="leads"><Preview /></div>
    {:else}
      <div class="drawing">
        <SchemeDrawing
          electrodes={shown?.electrodes ?? []}
          {presentation}
          contacts={isInUse ? status.value?.check?.contacts : undefined}
        />
      </div>
    {/if}
  </section>

  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="card stack" aria-label="Signal check" tabindex="0">
    {#if status.value?.check}
      <SignalPanel check={status.value.check} {presentation} />
      {#if hasRoomForBoth.current}<div class="leads"><Preview /></div>{/if}
      <Trials status={status.value} onchoose={pick} />
    {:else}
      <EmptyState
        icon={Plug}
        title="No device"
        message="Connect one to see at once whether this placement finds the fetus."
      >
        <button class="primary" onclick={onconnect}>Connect the device</button>
      </EmptyState>
    {/if}
  </section>
</div>

<style>
  .guide {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(270px, 1fr) minmax(0, 1.75fr) minmax(290px, 1.05fr);
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-3);
  }
  @media (min-height: 960px) {
    .guide {
      grid-template-columns: minmax(270px, 1fr) minmax(0, 1.7fr) minmax(290px, 1.5fr);
    }
  }
  section {
    position: relative;
    overflow-y: auto;
    outline-offset: -2px;
  }
  .picture {
    gap: var(--space-2);
    padding: var(--space-3);
  }
  .drawing {
    flex: 1;
    min-height: 0;
  }
  .leads {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 240px;
  }
</style>
