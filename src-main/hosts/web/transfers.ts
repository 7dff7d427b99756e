import { Zip, ZipPassThrough } from 'fflate';
import { createReadStream, createWriteStream, mkdirSync, rmSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { ChosenFile, ChosenFiles } from '../../platform/chosen-files.ts';
import { SAFE_HEADERS } from '../../platform/pages.ts';

/** Long enough to import or export any recording; after that a copy is only a risk to privacy. */
const FOLDER_LIFETIME_MS = 60 * 60_000;
const FOLDER_NAME = /^[0-9a-f-]{36}$/;
const FILE_NAME = /^(?!\.\.?$)[^/\\\p{Cc}]{1,255}$/u;
const REMOVE_ALL = { recursive: true, force: true };

async function* zipped(dir: string, names: string[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const name of names) {
    const entry = new ZipPassThrough(name.replaceAll(path.sep, '/'));
    zip.add(entry);
    for await (const bytes of createReadStream(path.join(dir, name))) {
      entry.push(bytes);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

const percentEncoded = (name: string): string => Buffer.from(name).toString('hex').replace(/../g, '%$&');

/** Stands in for the desktop's file dialogs: a browser's files pass through short-lived private folders. */
export class Transfers {
  readonly #root: string;
  readonly #files: ChosenFiles;

  constructor(dataDir: string, files: ChosenFiles) {
    this.#root = path.join(dataDir, 'transfers');
    this.#files = files;
    this.clear();
  }

  /** A place for the workstation to write what will then be downloaded. */
  target(folder: string, name: string): ChosenFile {
    if (!FILE_NAME.test(name)) throw new InputError(`${name}: a file cannot have this name.`);
    const dir = this.#dir(folder);
    if (mkdirSync(dir, { recursive: true, mode: 0o700 })) {
      setTimeout(() => rm(dir, REMOVE_ALL).catch(() => {}), FOLDER_LIFETIME_MS).unref();
    }
    return this.#files.grant(path.join(dir, name));
  }

  async upload(folder: string, name: string, body: Readable): Promise<ChosenFile> {
    const file = this.target(folder, name);
    await pipeline(body, createWriteStream(this.#files.pathOf(file)));
    return file;
  }

  async download(folder: string, response: ServerResponse): Promise<void> {
    const dir = this.#dir(folder);
    const entries = await readdir(dir, { recursive: true, withFileTypes: true }).catch(() => []);
    const names = entries
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(dir, path.join(entry.parentPath, entry.name)))
      .sort();
    if (names.length === 0) return void response.writeHead(204).end();
    const name = names.length === 1 ? path.basename(names[0]) : `${path.parse(names[0].split(path.sep)[0]).name}.zip`;
    response.writeHead(200, {
      ...SAFE_HEADERS,
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${percentEncoded(name)}`,
    });
    await pipeline(names.length === 1 ? createReadStream(path.join(dir, names[0])) : zipped(dir, names), response);
    await rm(dir, REMOVE_ALL);
  }

  clear(): void {
    rmSync(this.#root, REMOVE_ALL);
  }

  #dir(folder: string): string {
    if (!FOLDER_NAME.test(folder)) throw new InputError('That is not a transfer of this page.');
    return path.join(this.#root, folder);
  }
}
