import type { Choices } from '../../src-main/archive/sessions/import-choices.ts';
import type { ImportPreview, PreviewChannel } from '../../src-main/archive/sessions/import-preview.ts';
import type { ChannelRole } from '../../src-dsp/model/channel.ts';

/** What the import dialog's fields hold. A role is undefined until the user answers a doubtful guess. */
export interface ImportForm {
  rateHz?: number;
  channels: { role?: ChannelRole; unit: string }[];
}

export interface ImportAnswer {
  /** All that was on show, so that nothing of this file is a guess any more. */
  confirmed: Choices;
  /** Only what the user changed: another file's flat lead or flag is for its own reading to find. */
  corrections: Choices;
  isForAll: boolean;
}

export function formFor({ rateHz, channels, guesses }: ImportPreview, remembered: Choices = {}): ImportForm {
  const asked = guesses.flatMap(({ isTossUp, labels = [] }) => (isTossUp ? labels : []));
  const [roles, units] = [
    new Map(Object.entries(remembered.roles ?? {})),
    new Map(Object.entries(remembered.units ?? {})),
  ];
  return {
    rateHz: remembered.trueRateHz ?? rateHz,
    channels: channels.map(({ label, role, unit }) => ({
      role: roles.get(label) ?? (asked.includes(label) ? undefined : role),
      unit: units.get(label) ?? unit,
    })),
  };
}

export function choicesOf(preview: ImportPreview, form: ImportForm, layout: Choices): Omit<ImportAnswer, 'isForAll'> {
  const rows = preview.channels.map((found, c) => ({
    found,
    role: form.channels[c].role ?? found.role,
    unit: form.channels[c].unit,
  }));
  type Row = { found: PreviewChannel; role: ChannelRole; unit: string };
  const rolesOf = (some: Row[]): Choices['roles'] =>
    Object.fromEntries(some.map(({ found, role }) => [found.label, role]));
  const unitsOf = (some: Row[]): Choices['units'] =>
    Object.fromEntries(some.map(({ found, unit }) => [found.label, unit]));
  return {
    confirmed: { ...layout, trueRateHz: form.rateHz, roles: rolesOf(rows), units: unitsOf(rows) },
    corrections: {
      ...layout,
      trueRateHz: form.rateHz === preview.rateHz ? undefined : form.rateHz,
      roles: rolesOf(rows.filter(({ found, role }) => role !== found.role)),
      units: unitsOf(rows.filter(({ found, unit }) => unit !== found.unit)),
    },
  };
}
