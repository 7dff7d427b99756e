import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';

export const secondHeartFault = (fetuses: FetusCount): Fault => ({
  kind: 'second-heart',
  severity: 'alarm',
  title: 'Another fetal heart is not followed',
  message:
    fetuses === 1
      ? 'The leads seem to hold a second fetal heart, which has no trace and no alarms. If these are twins, follow both.'
      : 'The leads seem to hold a fetal heart that neither trace follows. Check each fetus another way.',
});

export const TWIN_PLACES_FAULT: Fault = {
  kind: 'twin-places',
  severity: 'warning',
  title: 'FHR1 and FHR2 may have changed places',
  message: 'FHR1 and FHR2 may have changed places: signal processing began again while neither twin was seen.',
};
