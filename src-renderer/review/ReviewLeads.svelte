<script lang="ts">
  import { isEcgLead, MAX_PROCESSED_VIEW_SECONDS } from '../../src-dsp/model/annotation.ts';
  import { call } from '../bridge/bridge.ts';
  import { drawCursorAt, type EcgSurface } from '../charts/ecg/draw.ts';
  import { secondsAt } from '../charts/ecg/scale.ts';
  import LeadsPanel from '../leads/LeadsPanel.svelte';
  import type { Viewport } from '../leads/viewport.svelte.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import { formatElapsed } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';

  interface Props {
    session: Session;
    viewport: Viewport;
    analysisId?: number;
    isFetusMissing: boolean;
  }
  let { session, viewport, analysisId, isFetusMissing }: Props = $props();

  /** In a wider view the marks would run together. */
  const MAX_MARKED_SECONDS = 5 * MAX_PROCESSED_VIEW_SECONDS;
  const NO_BEATS = { fetal: [], fetal2: [], maternal: [] };

  const beats = query(() =>
    analysisId === undefined || viewport.spanSeconds > MAX_MARKED_SECONDS
      ? NO_BEATS
      : call('analysis.beats', { id: session.id, ...viewport.stretch }),
  );

  const { fetal2, ...usual } = $derived(beats.value ?? NO_BEATS);

  const overlay = (surface: EcgSurface): void => drawCursorAt(surface, shownSession.cursorSeconds);

  function point({ offsetX, buttons }: PointerEvent): void {
    if (buttons === 1)
      shownSession.cursorSeconds = Math.min(session.durationSeconds, secondsAt(viewport.scale, offsetX));
  }
</script>

<LeadsPanel
  {session}
  {viewport}
  revision={analysisId}
  {isFetusMissing}
  beats={session.channels.some(isEcgLead) ? { ...usual, ...(session.fetuses === 2 && { fetal2 }) } : undefined}
  {overlay}
  onpointerdown={point}
  onpointermove={point}
>
  {#snippet tools()}
    <span class="muted numeric" data-testid="leads-range">
      {formatElapsed(viewport.stretch.startSeconds, 1)} to {formatElapsed(
        Math.min(session.durationSeconds, viewport.stretch.endSeconds),
        1,
      )}
    </span>
  {/snippet}
</LeadsPanel>

<style>
  span {
    padding-right: var(--space-2);
  }
</style>
