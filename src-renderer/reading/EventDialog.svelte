<!-- @component Dismisses an event, or retypes a deceleration. -->
<script lang="ts">
  import { type CtgEvent, type DecelerationType, isShared } from '../../src-dsp/model/ctg.ts';
  import { type Fetus, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import type { ReadingChange } from '../../src-dsp/model/reading-edit.ts';
  import { eventName } from '../../src-dsp/wording/event-names.ts';
  import { eventSize } from '../../src-dsp/wording/reading-words.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import DecelerationTypeField from './DecelerationTypeField.svelte';

  interface Props {
    sessionId: string;
    event: CtgEvent;
    /** Given with twins. */
    fetus?: Fetus;
    onclose: () => void;
  }
  let { sessionId, event, fetus, onclose }: Props = $props();

  let type: DecelerationType = $derived(event.kind === 'deceleration' ? event.type : 'unclassified');
  const span = $derived({ start: event.start, end: event.end, ...(fetus && !isShared(event.kind) && { fetus }) });

  async function apply(change: ReadingChange): Promise<void> {
    await call('reading.change', { id: sessionId, change });
    onclose();
  }
  const dismiss = (): Promise<void> => apply({ action: 'dismiss', kind: event.kind, ...span });

  async function submit(): Promise<void> {
    if (event.kind !== 'deceleration') await dismiss();
    else if (type === event.type) onclose();
    else await apply({ action: 'retype', type, ...span });
  }
</script>

<Dialog
  title={(span.fetus ? `${TWIN_NAMES[span.fetus]}: ` : '') + eventName(event)}
  widthPx={520}
  {onclose}
  onsubmit={submit}
>
  <p>At {formatElapsed(event.start)}: {eventSize(event)}.</p>
  {#if event.kind === 'deceleration'}<DecelerationTypeField bind:type />{/if}
  <p class="muted">The verdict follows your change. The machine's reading is kept, and you can undo it.</p>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    {#if event.kind === 'deceleration'}
      <button type="button" onclick={dismiss}>Dismiss event</button>
      <button class="primary">Save type</button>
    {:else}
      <button class="primary">Dismiss event</button>
    {/if}
  {/snippet}
</Dialog>
