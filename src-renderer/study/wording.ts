import { type Agreement, agreementPercent, meanDistanceMs } from '../../src-dsp/model/study.ts';
import { formatNumber, formatScore } from '../ui/format.ts';

export const AGREEMENT_MEANING =
  'The share of the annotators’ beats with a partner within 50 ms in the other’s final set (F1). Every beat counts.';

export const formatAgreement = (agreement?: Agreement): string => formatScore(agreement && agreementPercent(agreement));

export const describeDifference = (agreement: Agreement): string =>
  `${formatNumber(agreement.allBeats - agreement.pairedBeats)} of ${formatNumber(agreement.allBeats)} beats unpaired; pairs ${formatNumber(meanDistanceMs(agreement), 1)} ms apart`;
