import { call } from '../bridge/bridge.ts';

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

let stored = $state.raw<Record<string, unknown>>({});

export async function loadPreferences(): Promise<void> {
  stored = await call('preferences.all');
}

/** A choice of the screen's that is remembered in the archive. `value` is reactive and can be bound. */
export function preference<Value extends Json>(key: string, fallback: Value): { value: Value } {
  return {
    get value() {
      return (stored[key] ?? fallback) as Value;
    },
    set value(value) {
      stored = { ...stored, [key]: value };
      void call('preferences.set', { key, value });
    },
  };
}
