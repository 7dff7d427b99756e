import { strToU8, zipSync } from 'fflate';

export type Cell = string | number | null | { error: string } | { days: number };

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellXml(cell: Cell, place: string) {
  if (cell === null) return '';
  if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
  return 'error' in cell
    ? `<c r="${place}" t="e"><v>${cell.error}</v></c>`
    : `<c r="${place}" s="1"><v>${cell.days}</v></c>`;
}

/** The least that makes an .xlsx file. */
export function workbookBytes(sheets: Record<string, Cell[][]>) {
  const names = Object.keys(sheets);
  const each = (xml: (name: string, s: number) => string) => names.map(xml).join('');
  const files: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${each((name, s) => `<sheet name="${name}" sheetId="${s + 1}" r:id="s${s}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, s) => `<Relationship Id="s${s}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${s}.xml"/>`)}<Relationship Id="y" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  };
  names.forEach((name, s) => {
    const rows = sheets[name].map(
      (row, r) => `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, `${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`,
    );
    files[`xl/worksheets/sheet${s}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
