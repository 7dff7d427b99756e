<!-- @component The strip and the rates at the cursor, as the set in hand gives them. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { TRACE_RATE_HZ, traceLength, unknownTrace } from '../../src-dsp/model/ctg.ts';
  import type { Stretch } from '../../src-dsp/model/stretch.ts';
  import { call, on } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import Strip from '../charts/strip/Strip.svelte';
  import Numeral from '../ui/Numeral.svelte';
  import type { Editor } from './editor.svelte.ts';

  let { editor }: { editor: Editor } = $props();

  const durationSeconds = $derived(editor.session.durationSeconds);
  const setId = $derived(editor.setId);
  const hasTwin = $derived(editor.hearts.includes('fetal2'));
  const blank = $derived(unknownTrace(traceLength(durationSeconds)));
  let ctg = $derived({
    fhr: blank.slice(),
    fhr2: hasTwin ? blank.slice() : undefined,
    mhr: blank.slice(),
    uc: new Float32Array(0),
    ucNote: 'Rates from this set, at 3 cm/min',
  });
  const index = $derived(Math.floor(editor.cursorSeconds * TRACE_RATE_HZ));

  /** Only the stretch that changed is read again, so that an edit costs the same in a minute as in a day. */
  async function update(stretch: Stretch): Promise<void> {
    const asked = setId;
    const { firstIndex, fhr, fhr2, mhr } = await call('annotation.rates', { ...editor.address, ...stretch });
    if (asked !== setId) return;
    ctg.fhr.set(fhr, firstIndex);
    ctg.fhr2?.set(fhr2, firstIndex);
    ctg.mhr.set(mhr, firstIndex);
    ctg = { ...ctg };
  }

  $effect(() => void update({ startSeconds: 0, endSeconds: durationSeconds }));
  onMount(() => on('annotation.changed', ({ id, stretch }) => id === editor.session.id && stretch && update(stretch)));

  function seek(seconds: number): void {
    editor.viewport.place(seconds);
    editor.goTo(seconds);
  }
</script>

<section class="card flush" aria-label="Rates from this set">
  <Strip
    {ctg}
    paper={{ ...paper.value, cmPerMinute: 3, hasTwinOffset: false }}
    cursorSeconds={editor.cursorSeconds}
    onseek={seek}
  />
  <div class="stack" class:twins={hasTwin}>
    <Numeral parameter="fhr" value={ctg.fhr[index]} size={hasTwin ? '22px' : '34px'} {hasTwin} />
    {#if ctg.fhr2}<Numeral parameter="fhr2" value={ctg.fhr2[index]} size="22px" />{/if}
    <Numeral parameter="mhr" value={ctg.mhr[index]} size={hasTwin ? '22px' : '26px'} />
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 92px;
  }
  div {
    padding: 10px;
    border-left: 1px solid var(--border);
  }
  .twins {
    gap: 0;
    padding-block: 4px;
  }
</style>
