import { DEFAULT_PAPER, type Paper } from '../../../src-dsp/strip/paper.ts';
import { preference } from '../../shell/preferences.svelte.ts';

/** The paper that this workstation's strips and reports use. */
export const paper = preference<Paper>('strip.paper', DEFAULT_PAPER);
