<!-- @component Adds an event, or marks a stretch as the mother's or as artefact. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { type DecelerationType, isShared, type Span } from '../../src-dsp/model/ctg.ts';
  import { type Fetus, FETUSES, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { ADDABLE_KINDS, MARKED_KINDS, type ReadingChange } from '../../src-dsp/model/reading-edit.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import RangeFields from '../ui/RangeFields.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { readRange } from '../ui/typed-range.ts';
  import DecelerationTypeField from './DecelerationTypeField.svelte';

  interface Props {
    sessionId: string;
    span: Span;
    durationSeconds: number;
    /** Given with twins: the one whose trace is offered first. */
    fetus?: Fetus;
    onclose: () => void;
  }
  let { sessionId, span, durationSeconds, fetus, onclose }: Props = $props();

  const KINDS = [...MARKED_KINDS, ...ADDABLE_KINDS];
  const NAMES: Record<(typeof KINDS)[number], string> = {
    'marked-maternal': "The mother's rate",
    'marked-artefact': 'Artefact',
    deceleration: 'A deceleration',
    acceleration: 'An acceleration',
    contraction: 'A contraction',
  };

  let kind = $state<(typeof KINDS)[number]>('marked-artefact');
  let type = $state<DecelerationType>('variable');
  let twin = $state(untrack(() => fetus));
  const isOfOneTwin = $derived(twin && !isShared(kind));
  let range = $state(untrack(() => ({ from: formatElapsed(span.start), to: formatElapsed(Math.ceil(span.end)) })));

  async function save(): Promise<void> {
    const { startSeconds: start = 0, endSeconds: end = durationSeconds } = readRange(range, durationSeconds);
    const change: ReadingChange =
      kind === 'marked-maternal' || kind === 'marked-artefact'
        ? { action: 'exclude', kind, start, end }
        : { action: 'add', kind, start, end, ...(kind === 'deceleration' && { type }) };
    await call('reading.change', { id: sessionId, change: isOfOneTwin ? { ...change, fetus: twin } : change });
    onclose();
  }
</script>

<Dialog title="Mark a stretch" widthPx={520} {onclose} onsubmit={save}>
  <Field label="It is" hint={kind.startsWith('marked') ? 'It stays on the strip, shaded, and is not read.' : undefined}>
    <select bind:value={kind}>
      {#each KINDS as value (value)}<option {value}>{NAMES[value]}</option>{/each}
    </select>
  </Field>
  {#if isOfOneTwin}<fieldset>
      <legend>On the trace of</legend><Segmented
        label="On the trace of"
        options={FETUSES.map((value) => ({ value, label: TWIN_NAMES[value] }))}
        bind:value={twin}
      />
    </fieldset>{/if}
  {#if kind === 'deceleration'}<DecelerationTypeField bind:type />{/if}
  <div>
    <RangeFields bind:range {durationSeconds} />
    <small class="muted">You can also hold Shift and drag along the strip.</small>
  </div>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Mark</button>
  {/snippet}
</Dialog>
