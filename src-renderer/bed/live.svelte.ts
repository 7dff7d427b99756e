import type { BedView } from './bed-view.svelte.ts';
import { TraceBuffer } from './trace-buffer.ts';
import { ward } from './ward.svelte.ts';

const NO_TRACES = new TraceBuffer().traces;

/** The feed of the bed on show. */
export const live = {
  get bedId(): string | undefined {
    return ward.shown?.id;
  },
  get status(): BedView['status'] {
    return ward.shown?.status;
  },
  get update(): BedView['update'] {
    return ward.shown?.update;
  },
  get alarms(): BedView['alarms'] {
    return ward.shown?.alarms;
  },
  get traces(): BedView['traces'] {
    return ward.shown?.traces ?? NO_TRACES;
  },
  get tracesSeconds(): number {
    return ward.shown?.tracesSeconds ?? 0;
  },
  get hasTwin(): boolean {
    return ward.shown?.hasTwin ?? false;
  },
  get beats(): BedView['beats'] {
    return ward.shown?.beats ?? { fetal: [], fetal2: [], maternal: [] };
  },
};
