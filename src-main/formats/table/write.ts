import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import { frameBlocks, framingOf } from '../common/frames.ts';
import type { OutputFile } from '../common/output-files.ts';
import { textCell } from './cells.ts';

/** Nanoseconds, where the sampling interval is no short decimal. */
const MAX_TIME_DECIMALS = 9;
const ROWS_PER_CHUNK = 4096;
/** Spelling a number costs far more than looking it up, and a signal's counts repeat. */
const CACHE_SIZE = 1 << 13;

function timeDecimals(rateHz: number): number {
  let decimals = 0;
  while (decimals < MAX_TIME_DECIMALS && !Number.isInteger(10 ** decimals / rateHz)) decimals++;
  return decimals;
}

/** Gives a count's cell: the shortest decimal that reads back as the same double, or nothing where it is missing. */
function cellWriter({ gain, baseline }: Channel): (count: number) => string {
  const counts = new Int32Array(CACHE_SIZE).fill(MISSING_SAMPLE);
  const cells = new Array<string>(CACHE_SIZE).fill(',');
  return (count) => {
    const slot = count & (CACHE_SIZE - 1);
    if (counts[slot] !== count) {
      counts[slot] = count;
      cells[slot] = count === MISSING_SAMPLE ? ',' : `,${(count - baseline) / gain}`;
    }
    return cells[slot];
  };
}

async function* encode(source: SignalSource): AsyncGenerator<string> {
  const { channels } = source;
  yield `${['time (s)', ...channels.map(({ label, unit }) => textCell(unit ? `${label} (${unit})` : label))].join()}\n`;

  const framing = framingOf(source);
  const { samplesPerFrame } = framing;
  const rowsPerFrame = Math.max(...samplesPerFrame);
  const rateHz = Math.max(...channels.map((channel) => channel.rateHz));
  const rowCount = Math.round(source.durationSeconds * rateHz);
  const decimals = timeDecimals(rateHz);
  const cellOf = channels.map(cellWriter);
  for await (const { firstFrame, frameCount, counts } of frameBlocks(source, framing)) {
    const firstRow = firstFrame * rowsPerFrame;
    const rows = Math.min(frameCount * rowsPerFrame, rowCount - firstRow);
    let text = '';
    for (let row = 0; row < rows; row++) {
      text += ((firstRow + row) / rateHz).toFixed(decimals);
      for (let c = 0; c < counts.length; c++) {
        text += cellOf[c](counts[c][Math.floor((row * samplesPerFrame[c]) / rowsPerFrame)]);
      }
      text += '\n';
      if ((row + 1) % ROWS_PER_CHUNK && row + 1 < rows) continue;
      yield text;
      text = '';
    }
  }
}

/** A row for each sample of the fastest channel. A slower channel's value repeats until its next. */
export function tableFile(name: string, source: SignalSource): OutputFile {
  return { name, chunks: () => encode(source) };
}
