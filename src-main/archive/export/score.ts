import path from 'node:path';
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSeconds } from '../../../src-dsp/model/mark.ts';
import { type BeatScore, scoreBeats, unscoredCount } from '../../../src-dsp/scoring/match.ts';
import { naming } from '../../formats/common/input-file.ts';
import type { DecodedMarks } from '../../formats/marks/mit.ts';
import { decodeMarkFile, inSeconds, warningsOf } from '../../formats/marks/read.ts';
import { findRecordRate } from '../../formats/record-rate.ts';

interface ScoreOptions {
  windowSeconds?: number;
  /** For a file that states no time resolution. */
  rateHz?: number;
  /** For a list that holds both hearts' beats. */
  heart?: HeartId;
}

interface BeatFile {
  name: string;
  decoded: DecodedMarks;
  /** What the file, or else the record beside it, says its numbers count in. */
  rateHz?: number;
  /** The sampling rate that it suggests for the other file; a list of seconds suggests none. */
  sampleRateHz?: number;
}

async function readBeatFile(filePath: string, { rateHz: givenRateHz, heart }: ScoreOptions): Promise<BeatFile> {
  const name = path.basename(filePath);
  const decoded = await naming(name, () => decodeMarkFile(filePath, heart));
  const recordRateHz = givenRateHz ?? (await findRecordRate(filePath));
  const stated = decoded.ticksPerSecond;
  return {
    name,
    decoded,
    rateHz: stated ?? recordRateHz,
    sampleRateHz: recordRateHz ?? (stated === 1 ? undefined : stated),
  };
}

/** Compares the beats of two annotation files. One with no known rate is taken to share the other's. */
export async function scoreFiles(
  referencePath: string,
  testPath: string,
  options: ScoreOptions = {},
): Promise<{ score: BeatScore; unscored: number; warnings: string[] }> {
  const files = [await readBeatFile(referencePath, options), await readBeatFile(testPath, options)];
  const [reference, test] = files.map((file, i) => {
    const ticksPerSecond = file.rateHz ?? files[1 - i].sampleRateHz;
    if (ticksPerSecond) return beatSeconds(inSeconds(file.decoded, ticksPerSecond));
    throw new InputError(`${file.name}: its sampling rate is unknown; put its record beside it or give --rate HZ`);
  });
  if (!reference.length) throw new InputError(`${files[0].name}: it holds no beats to score against`);
  const warnings = files.flatMap(({ name, decoded }) => warningsOf(decoded).map((warning) => `${name}: ${warning}`));
  const score = scoreBeats(reference, test, options.windowSeconds);
  return { score, unscored: unscoredCount(test.length, score), warnings };
}
