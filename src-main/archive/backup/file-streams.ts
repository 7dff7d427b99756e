import { inputFile, naming } from '../../formats/common/input-file.ts';
import { writeToDisk } from '../../formats/common/output-files.ts';

const READ_BYTES = 1 << 20;
const OWNER_ONLY_MODE = 0o600;

export interface Copy {
  from: string;
  to: string;
}

export type OnProgress = (fraction: number) => void;

/** `Readable.toWeb` would read without limit ahead of a slow disk on Node 20. */
export async function readStream(filePath: string, onProgress: OnProgress): Promise<ReadableStream<Uint8Array>> {
  const file = await naming('reading', () => inputFile(filePath));
  let offset = 0;
  return new ReadableStream({
    async pull(controller) {
      if (offset >= file.size) return controller.close();
      controller.enqueue(await naming('reading', () => file.read(offset, READ_BYTES)));
      onProgress(offset / file.size);
      offset += READ_BYTES;
    },
  });
}

export const writeStream = (filePath: string, chunks: AsyncIterable<Uint8Array>): Promise<void> =>
  writeToDisk(filePath, chunks, OWNER_ONLY_MODE);

export async function copyFile({ from, to }: Copy, onProgress: OnProgress): Promise<void> {
  const chunks = await readStream(from, onProgress);
  await naming('writing', () => writeStream(to, chunks));
}
