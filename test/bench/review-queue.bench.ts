// How much the editor's queue asks of an annotator, and whether the engine's errors are on the pages that it shows.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { mean } from '../../src-dsp/signal/statistics.ts';
import { openServices } from '../../src-main/app/services.ts';
import { Workstation } from '../../src-main/app/workstation.ts';
import { dataFiles, hasSharedData } from '../support/shared-data.ts';
import { report } from './report.ts';

/** A page at 25 mm/s in a window of 1366 pixels, and how much of it lies before the doubt. */
const PAGE = { seconds: 9.7, leadInSeconds: 1.45 };

async function walk({ call, services }: Workstation, file: string) {
  const { ids } = await call('sessions.import', { files: [services.files.grant(file)] });
  const [id] = ids;
  const { analysis } = await services.analyst.finished(id);
  const scope = { id, setId: `machine-${analysis.id}`, heart: 'fetal', direction: 1 } as const;
  const places = async (search, skipSeconds = 0) => {
    const found: number[] = [];
    for (let fromSeconds = -1; ; fromSeconds = found.at(-1) + skipSeconds) {
      const next = await call('annotation.find', { ...scope, ...search, fromSeconds });
      if (!next) return found;
      found.push(next.seconds);
    }
  };
  const pages = await places({ target: 'doubt' }, PAGE.seconds - PAGE.leadInSeconds);
  const fewer = await places({ target: 'doubt', kinds: ['confidence', 'interval'] }, PAGE.seconds - PAGE.leadInSeconds);
  const errors = await places({ target: 'disagreement', otherSetId: 'companion-0' });
  const shownBy = (doubts: number[]) =>
    errors.filter((at) =>
      doubts.some((doubt) => at >= doubt - PAGE.leadInSeconds && at <= doubt - PAGE.leadInSeconds + PAGE.seconds),
    ).length;
  return {
    pages: pages.length,
    fewer: fewer.length,
    errors: errors.length,
    shown: shownBy(pages),
    shownByFewer: shownBy(fewer),
  };
}

if (hasSharedData) {
  const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
  const workstation = new Workstation(openServices(dir));
  const walks = [];
  for (const file of dataFiles('adfecgdb', '.edf')) walks.push(await walk(workstation, file));
  await workstation.services.close();
  rmSync(dir, { recursive: true });

  const total = (field: string) => walks.reduce((sum, figures) => sum + figures[field], 0);
  report(`adfecgdb, ${walks.length} records of 5 min: beats unlike the reference`, total('errors'));
  report('Whole queue: pages a record', mean(walks.map(({ pages }) => pages)));
  report('Whole queue: of those beats, on a page shown', total('shown'));
  report('Without overlaps: pages a record', mean(walks.map(({ fewer }) => fewer)));
  report('Without overlaps: of those beats, on a page shown', total('shownByFewer'));
}
