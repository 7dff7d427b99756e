import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { PRESENTATIONS } from '../../../src-dsp/model/body.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_CHANNELS } from '../../../src-dsp/model/limits.ts';
import { BODY_REACH_CM, type Scheme } from '../../../src-dsp/model/scheme.ts';
import { fold } from '../patients/search.ts';
import { resourcePath } from '../../platform/installation.ts';
import type { Platform } from '../../platform/platform.ts';
import { line } from '../../platform/schemas.ts';

const OWN_SCHEMES_KEY = 'placement.schemes';

const wire = z.string().regex(/^[A-Z][A-Z\d]{0,3}$/, 'An electrode has a short name in capitals, such as V2.');
const centimetres = z.number().min(-BODY_REACH_CM).max(BODY_REACH_CM);
const electrode = z.object({ name: wire, x: centimetres, y: centimetres, site: line(100).optional() });
const lead = z.object({
  label: line(32),
  role: z.enum(['abdominal', 'thoracic', 'muscle']),
  plus: wire,
  minus: z.array(wire).min(1).max(MAX_CHANNELS),
});

export const schemeSchema = z
  .object({
    id: z.string().max(64),
    name: line(60),
    summary: line(300),
    suits: z.array(z.enum(PRESENTATIONS)),
    steps: z.array(line(200)).max(10),
    electrodes: z.array(electrode).max(2 * MAX_CHANNELS),
    leads: z.array(lead).min(1).max(MAX_CHANNELS),
  })
  .refine(({ name }) => name !== '', 'Give the scheme a name.')
  .refine(({ electrodes, leads }) => {
    const names = new Set(electrodes.map(({ name }) => name));
    const isWired = leads.every(({ plus, minus }) => [plus, ...minus].every((name) => names.has(name)));
    return isWired && names.size === electrodes.length;
  }, 'Each electrode of a lead must be in the scheme, once.');

/** The published schemes, then the user's own. */
export class Schemes {
  readonly #settings: Platform['settings'];
  readonly #published: Scheme[] = readdirSync(resourcePath('schemes'))
    .sort()
    .map((file) => schemeSchema.parse(JSON.parse(readFileSync(resourcePath('schemes', file), 'utf8'))));

  constructor({ settings }: Platform) {
    this.#settings = settings;
  }

  list(): (Scheme & { isOwn: boolean })[] {
    return [
      ...this.#published.map((scheme) => ({ ...scheme, isOwn: false })),
      ...this.#own().map((scheme) => ({ ...scheme, isOwn: true })),
    ];
  }

  get(id: string): Scheme {
    const scheme = [...this.#published, ...this.#own()].find((known) => known.id === id);
    if (!scheme) throw new InputError('This scheme has been deleted. Choose another.');
    return scheme;
  }

  /** Replaces the user's scheme of that id. With any other id it adds one, so a published scheme never changes. */
  save(scheme: Scheme): Scheme {
    const own = this.#own();
    const index = own.findIndex(({ id }) => id === scheme.id);
    const saved = index < 0 ? { ...scheme, id: randomUUID() } : scheme;
    if (this.list().some(({ id, name }) => id !== saved.id && fold(name) === fold(saved.name))) {
      throw new InputError(`There is already a scheme named ${saved.name}.`);
    }
    this.#settings.set(OWN_SCHEMES_KEY, index < 0 ? [...own, saved] : own.with(index, saved));
    return saved;
  }

  /** Sessions keep their own copy. */
  remove(id: string): void {
    this.#settings.set(
      OWN_SCHEMES_KEY,
      this.#own().filter((scheme) => scheme.id !== id),
    );
  }

  #own(): Scheme[] {
    return this.#settings.get(OWN_SCHEMES_KEY, z.array(schemeSchema), []);
  }
}
