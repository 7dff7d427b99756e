import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type BandEdges,
  type BandFigures,
  FILTER_DESIGN_IDS,
  FILTER_DESIGNS,
  type FilterDesign,
  type FilterResponse,
} from '../../../../src-dsp/model/filter.ts';
import type { RipplePeriods } from '../../../../src-dsp/signal/fir/lpst.ts';
import { positiveNumber, wholeNumber } from '../common/options.ts';
import { print, printTable, warn } from '../common/output.ts';

/** A filter that rises this far above its passband is of no use, however small its ripple. */
const OVERSHOOT_DB = 3;

interface Options {
  design: FilterDesign;
  taps: number;
  edges: BandEdges;
  rate: number;
  ripples?: RipplePeriods;
  json?: boolean;
}

function fourEdges(text: string): number[] {
  const edges = text.split(',').map((edge) => (edge.trim() ? Number(edge) : NaN));
  if (edges.length === 4 && edges.every(Number.isFinite)) return edges;
  throw new InvalidArgumentError('It must be four frequencies in Hz, such as 35,36,48,49.');
}

function threeCounts(text: string): number[] {
  if (/^\d{1,6}(,\d{1,6}){2}$/.test(text)) return text.split(',').map(Number);
  throw new InvalidArgumentError('It must be three whole numbers, such as 1,0,2.');
}

function printResponse({ atDesignEdges, clearOfEdges, atAchievedEdges }: FilterResponse): void {
  const row = (name: string, figures: BandFigures): string[] => [
    name,
    figures.edgesHz.map((edge) => Number(edge.toFixed(2))).join(', '),
    `${figures.passbandMinDb.toFixed(3)} to ${figures.passbandMaxDb.toFixed(3)}`,
    figures.stopbandAttenuationDb.toFixed(1),
    figures.transitionHz.toFixed(2),
  ];
  printTable([
    ['Measured', 'Edges, Hz', 'Passband, dB', 'Attenuation, dB', 'Transition, Hz'],
    row('At the design edges', atDesignEdges),
    row('At the achieved edges', atAchievedEdges),
    ...(clearOfEdges ? [row('Clear of the edges', clearOfEdges)] : []),
  ]);
}

async function filter(
  { design, taps: tapCount, edges, rate, ripples, json }: Options,
  command: Command,
): Promise<void> {
  if (ripples && design !== 'lpst2') command.error('error: only lpst2 takes --ripples');
  const { designFilter } = await import('../../../../src-dsp/signal/fir/design.ts');
  const { measureResponse } = await import('../../../../src-dsp/signal/fir/response.ts');
  const { taps, sections } = designFilter({ design, tapCount, edgesHz: edges, rateHz: rate }, ripples);
  const response = measureResponse(taps, edges, rate);
  if (response.peakGainDb > response.atDesignEdges.passbandMaxDb + OVERSHOOT_DB) {
    warn(`warning: outside its passband this filter reaches ${response.peakGainDb.toFixed(1)} dB.`);
  }
  if (json) {
    const parts = sections && { highPass: [...sections.highPass], lowPass: [...sections.lowPass] };
    return print(JSON.stringify({ design, rate, edges, taps: [...taps], sections: parts, response }));
  }
  print(
    `${FILTER_DESIGNS[design]}, ${sections ? `2 × ${tapCount}` : tapCount} taps at ${rate} Hz (--json prints them)`,
  );
  printResponse(response);
}

export function addFilter(program: Command): void {
  program
    .command('filter')
    .description('design a linear-phase band-pass filter and measure its response')
    .addOption(new Option('--design <ID>', 'how to design it').choices(FILTER_DESIGN_IDS).makeOptionMandatory())
    .requiredOption(
      '--taps <N>',
      'its length: odd for lpst2 and lpst3; even, and of each section, for lpst1',
      wholeNumber(0),
    )
    .requiredOption('--edges <S1,P1,P2,S2>', 'the stopband and passband edges in Hz, rising', fourEdges)
    .requiredOption('--rate <HZ>', 'the sample rate', positiveNumber)
    .option('--ripples <M1,M3,M5>', 'for lpst2, whole periods of ripple to add to each band', threeCounts)
    .option('--json', 'print the taps and the response as one line of JSON')
    .action(filter);
}
