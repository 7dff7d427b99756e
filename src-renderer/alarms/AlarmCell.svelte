<!-- @component One alarm in two lines: what and whose, then what was measured. -->
<script lang="ts">
  import type { BedAlarm } from '../../src-main/ward/bed/alarms.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import AlarmFace from '../ui/AlarmFace.svelte';
  import { formatClock } from '../ui/format.ts';
  import { describe, whose } from './shown-alarms.ts';

  /** `isWhole` lets the lines wrap. */
  let { alarm, isWhole = false }: { alarm: BedAlarm; isWhole?: boolean } = $props();

  const { priority, category, title, raisedAt, isAcknowledged } = $derived(alarm);
  const detail = $derived(
    `${isAcknowledged ? 'Acknowledged · ' : ''}${formatClock(raisedAt)} · ${describe(alarm, ward.find(alarm.bedId))}`,
  );
</script>

<AlarmFace {priority} isClinical={category === 'clinical'} {isAcknowledged}>
  <div class="grow" title="{title}. {whose(alarm)}. {detail}">
    <div class:truncate={!isWhole}><strong role="alert">{title}</strong> <span class="whose">{whose(alarm)}</span></div>
    <div class="detail numeric" class:truncate={!isWhole}>{detail}</div>
  </div>
</AlarmFace>

<style>
  div {
    line-height: 1.2;
    text-align: left;
  }
  strong {
    font-size: 18px;
  }
  .whose {
    margin-left: var(--space-2);
    font-size: 16px;
    font-weight: 600;
  }
  .detail {
    font-size: 13px;
  }
</style>
