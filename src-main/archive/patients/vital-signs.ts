import { InputError } from '../../../src-dsp/model/input-error.ts';
import { VITAL_SIGNS, type VitalSign, type VitalSigns } from '../../../src-dsp/model/vital-signs.ts';

/** The text of a mark, as in "BP 120/80, pulse 82, 36.8 °C". Refuses what cannot be true. */
export function vitalSignsText(signs: VitalSigns): string {
  for (const [sign, { name, unit, min, max }] of Object.entries(VITAL_SIGNS)) {
    const value = signs[sign as VitalSign];
    if (value !== undefined && (value < min || value > max)) {
      throw new InputError(`${name} must be from ${min} to ${max} ${unit}, not ${value}.`);
    }
  }
  const { systolic, diastolic, pulse, temperature, breaths, oxygen } = signs;
  if (!systolic !== !diastolic) throw new InputError('A blood pressure needs both its numbers.');
  if (systolic && diastolic && systolic <= diastolic) throw new InputError('Systolic must be above diastolic.');
  const parts = [
    systolic && `BP ${systolic}/${diastolic}`,
    pulse && `pulse ${pulse}`,
    temperature && `${temperature.toFixed(1)} °C`,
    breaths && `${breaths} breaths/min`,
    oxygen && `SpO2 ${oxygen} %`,
  ].filter(Boolean);
  if (!parts.length) throw new InputError('Give at least one value.');
  return parts.join(', ');
}
