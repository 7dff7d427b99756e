<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Check from '@lucide/svelte/icons/check';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import { onMount, untrack } from 'svelte';
  import { isMonitor } from '../../src-dsp/devices/monitor.ts';
  import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { gestationToday, patientName, patientParticulars } from '../archive/patient.ts';
  import PatientPicker from '../archive/PatientPicker.svelte';
  import { addBed } from '../bed/add-bed.ts';
  import BedSwitch from '../bed/BedSwitch.svelte';
  import { FETUS_OPTIONS, setFetuses } from '../bed/fetuses.ts';
  import { nextVisitKind, VISIT_KIND_OPTIONS } from '../bed/visit-kind.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import DevicePicker from '../monitor/DevicePicker.svelte';
  import { live } from '../bed/live.svelte.ts';
  import Numerals from '../monitor/Numerals.svelte';
  import { startRecording } from '../monitor/start.ts';
  import PlacementGuide from '../placement/PlacementGuide.svelte';
  import { href, navigate } from '../shell/router.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Page from '../ui/Page.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { draftOf, type Step } from './draft.svelte.ts';

  let { params }: { params: string[] } = $props();

  const phase = $derived(live.status?.phase ?? 'idle');
  const { bedId = '' } = live;
  const draft = draftOf(bedId);
  const patient = $derived(ward.shown?.summary.patient ?? undefined);
  const freeBed = $derived(ward.beds.find(({ status, summary }) => status?.phase === 'idle' && !summary.patient));
  /** A CTG monitor has its own transducers, so there is nothing to place. */
  const hasElectrodes = $derived(!isMonitor(live.status?.channels ?? []));
  const lastStep = $derived(hasElectrodes ? 'placement' : 'device');
  const steps: { id: Step; title: string; detail: string; isDone: boolean }[] = $derived([
    {
      id: 'patient',
      title: patient ? patientName(patient) : 'Patient',
      detail: patient ? patientParticulars(patient, gestationToday(patient)) : 'None chosen',
      isDone: patient !== undefined,
    },
    {
      id: 'device',
      title: 'Device',
      detail: phase === 'preview' ? (live.status?.deviceName ?? '') : 'Not connected',
      isDone: phase === 'preview',
    },
    ...(hasElectrodes
      ? [{ id: 'placement' as const, title: 'Electrodes', detail: 'Place and check', isDone: false }]
      : []),
  ]);
  let isStarting = $state(false);

  async function choose(picked: Pick<Patient, 'id'> | null): Promise<void> {
    await call('beds.setPatient', { bedId, patientId: picked?.id ?? null });
    draft.step = phase === 'preview' ? lastStep : 'device';
  }

  async function start(): Promise<void> {
    if (phase !== 'preview') return void Object.assign(draft, { startsAtOnce: true, step: 'device' });
    draft.startsAtOnce = false;
    isStarting = true;
    try {
      await startRecording();
      navigate('monitor');
    } finally {
      isStarting = false;
    }
  }

  async function useAnotherBed(): Promise<void> {
    ward.shownId = freeBed?.id ?? (await addBed()) ?? bedId;
  }

  onMount(() => {
    if (params[0] && phase !== 'idle' && freeBed) ward.shownId = freeBed.id;
    else if (params[0] && phase !== 'recording') {
      void choose({ id: Number(params[0]) });
      // Or else she would follow to each bed that is shown next.
      location.replace(href('visit'));
    }
    return () => (draft.startsAtOnce = false);
  });

  let wasConnected = untrack(() => phase === 'preview');
  $effect(() => {
    const isConnected = phase === 'preview';
    untrack(() => {
      if (isConnected && draft.startsAtOnce) void start();
      else if (isConnected && !wasConnected && draft.step !== 'patient') draft.step = lastStep;
      wasConnected = isConnected;
    });
  });
</script>

{#if phase === 'recording' && !isStarting}
  <EmptyState
    icon={Activity}
    title="A recording is running{ward.hasSeveral ? ` at ${ward.shown?.label}` : ''}"
    message="Stop it on the monitor before you start another at this bed."
  >
    <a class="button primary" href={href('monitor')}>Go to the monitor</a>
    {#if freeBed || ward.beds.length < MAX_BEDS}
      <button onclick={useAnotherBed}>{freeBed ? `New visit at ${freeBed.label}` : 'Add another bed…'}</button>
    {/if}
  </EmptyState>
{:else}
  <Page title="New visit" flush>
    {#snippet beside()}<BedSwitch />{/snippet}
    {#snippet actions()}
      <nav class="row" aria-label="Steps of the visit">
        {#each steps as { id, title, detail, isDone }, index (id)}
          <button class="quiet" aria-current={draft.step === id && 'step'} onclick={() => (draft.step = id)}>
            <span class="number">
              {#if isDone}<Check />{:else}{index + 1}{/if}
            </span>
            <span class="words">
              <span class="truncate">{title}</span><small class="truncate muted">{detail}</small>
            </span>
          </button>
        {/each}
      </nav>
      <button
        class:primary={phase === 'preview'}
        title={phase === 'preview' ? undefined : 'Skip the steps: record as soon as a device is connected'}
        disabled={isStarting || draft.startsAtOnce}
        onclick={start}
      >
        <CircleDot />
        {draft.step === lastStep && phase === 'preview' ? 'Start recording' : 'Record at once'}
      </button>
    {/snippet}

    {#if draft.step === 'placement' && hasElectrodes}
      <PlacementGuide {patient} bind:pickedId={draft.schemeId} onconnect={() => (draft.step = 'device')} />
    {:else}
      <div class="step">
        <div class="row kind">
          <Segmented label="Kind of visit" options={VISIT_KIND_OPTIONS} bind:value={nextVisitKind.value} />
          <span class="muted">{nextVisitKind.value === 'antenatal' ? 'A non-stress test' : 'Classed by FIGO'}</span>
          <Segmented label="Fetuses" options={FETUS_OPTIONS} bind:value={() => live.status?.fetuses ?? 1, setFetuses} />
        </div>
        <section class="card stack">
          {#if draft.step === 'patient'}
            <h2>Who is this visit for?</h2>
            <PatientPicker onpick={choose} />
          {:else}
            <h2>{hasElectrodes ? 'Connect the device' : 'The monitor is connected'}</h2>
            {#if draft.startsAtOnce}<p role="status">Recording will start as soon as it sends a signal.</p>{/if}
            <DevicePicker />
            {#if !hasElectrodes}<Numerals />{/if}
          {/if}
        </section>
        {#if draft.step === 'patient'}
          <button class="quiet" onclick={() => choose(null)}>Go on without a patient, and choose her later</button>
        {:else if hasElectrodes}
          <button class="quiet" onclick={() => Object.assign(draft, { step: 'placement', startsAtOnce: false })}>
            See where the electrodes go
          </button>
        {/if}
      </div>
    {/if}
  </Page>
{/if}

<style>
  .kind {
    justify-content: center;
  }
  nav {
    margin-right: max(var(--space-4), 50vw - 570px);
  }
  nav button {
    justify-content: flex-start;
    gap: 10px;
    width: min(240px, 17vw);
    height: 46px;
  }
  nav button[aria-current='step'] {
    background: var(--accent-soft);
  }
  .number {
    display: grid;
    flex: none;
    place-items: center;
    width: 26px;
    height: 26px;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
    font-size: 13px;
  }
  [aria-current='step'] .number {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .words {
    display: grid;
    line-height: 1.25;
    text-align: left;
  }
  small {
    font-weight: 400;
  }
  .step {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 680px);
    place-content: start center;
    gap: var(--space-3);
    padding: min(7vh, 80px) var(--space-5) var(--space-5);
    overflow: auto;
  }
  section {
    gap: var(--space-4);
    padding: var(--space-5);
  }
  .step > button {
    justify-self: center;
    color: var(--accent);
  }
</style>
