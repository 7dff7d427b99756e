// Measures the tables of docs/methods.md again, all of them or those named, and writes them between their markers.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { hasSharedData } from '../../support/shared-data.ts';
import { filterTable, lpstTable } from './lpst.ts';
import { fetalTable, maternalTable } from './records.ts';
import { cancellerTable, escTable } from './simulations.ts';

const PAGE = path.resolve(import.meta.dirname, '../../../docs/methods.md');
const TABLES = {
  filters: filterTable,
  cancellers: cancellerTable,
  esc: escTable,
  ...(hasSharedData && { lpst: lpstTable, maternal: maternalTable, fetal: fetalTable }),
};

const asked = process.argv.slice(2);
for (const [name, measure] of Object.entries(TABLES)) {
  if (asked.length && !asked.includes(name)) continue;
  console.error(`Measuring ${name}`);
  const text = await measure();
  const markers = new RegExp(`(<!-- table: ${name} -->)[^]*?(<!-- end -->)`);
  const page = readFileSync(PAGE, 'utf8').replace(markers, `$1\n\n${text}\n\n$2`);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
