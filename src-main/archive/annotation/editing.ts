// Edits that need the signal are worked out in a DSP process first, then planned and stored like any other.
import { belongToOther } from '../../../src-dsp/analysis/twin-order.ts';
import { isCovered, timesOf, widened, within } from '../../../src-dsp/annotation/contents.ts';
import { GAP_SECONDS } from '../../../src-dsp/annotation/doubts.ts';
import { type Edit, planEdit } from '../../../src-dsp/annotation/edits.ts';
import { GUIDE_MARGIN_SECONDS } from '../../../src-dsp/annotation/redetect.ts';
import { type Contents, type Entry, isEcgLead, reviewedLayer } from '../../../src-dsp/model/annotation.ts';
import { type HeartId, kindOfHeart, otherTwin } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import { maternalTimes } from './leads.ts';
import type { EditRequest, SnapLead } from './schemas.ts';
import type { SetAddress } from './sets.ts';
import type { AnnotationServices } from './sets.ts';

/** Snapping no more than this is over at once, and needs no progress bar. */
const QUICK_SECONDS = 60;

function snapSignal(
  { sessions, analyses }: AnnotationServices,
  id: string,
  lead: SnapLead,
): { source: SignalSource; channel: number } {
  const analysis = analyses.current(id);
  if (lead === 'fetalEcg' && analysis) return { source: analyses.fetalEcg(analysis.id), channel: 0 };
  const source = sessions.source(id);
  if (lead === 'fetalEcg' || !source.channels[lead] || !isEcgLead(source.channels[lead])) {
    throw new InputError('Choose an ECG lead to snap on.');
  }
  return { source, channel: lead };
}

async function snap(
  services: AnnotationServices,
  address: SetAddress,
  heart: HeartId,
  lead: SnapLead,
  times: number[],
): Promise<number[]> {
  if (times.length === 0) return [];
  const { dsp, sets, tasks } = services;
  const { source, channel } = snapSignal(services, address.id, lead);
  const stretch = { startSeconds: times[0], endSeconds: times[times.length - 1] };
  const around = widened(stretch, GUIDE_MARGIN_SECONDS);
  const moving = new Set(times);
  const hidesFetus = heart !== 'maternal' && source.channels[channel].role === 'abdominal';
  const request = {
    heart: kindOfHeart(heart),
    channel,
    times,
    guideSeconds: timesOf(within(sets.contents(address)[heart], around)).filter((seconds) => !moving.has(seconds)),
    maternalSeconds: hidesFetus ? maternalTimes(services, address.id, address.setId, around) : undefined,
  };
  if (stretch.endSeconds - stretch.startSeconds <= QUICK_SECONDS)
    return dsp.ask('annotation.snap', request, { source });
  const task = { kind: 'editing', title: 'Snapping beats to their peaks', sessionId: address.id };
  return tasks.run(task, (control) => dsp.run('annotation.snap', request, { source, ...control }));
}

/** Those that a person placed or accepted, singly or by reviewing their stretch. */
function confirmedBeats(contents: Contents, heart: HeartId, stretch: Stretch): Entry[] {
  const reviewed = contents[reviewedLayer(heart)];
  return within(contents[heart], stretch).filter((beat) => beat.isConfirmed || isCovered(reviewed, beat.seconds));
}

async function redetect(
  services: AnnotationServices,
  address: SetAddress,
  heart: HeartId,
  asked: Stretch,
): Promise<Edit> {
  const { dsp, sessions, sets, tasks } = services;
  const source = sessions.source(address.id);
  const stretch = {
    startSeconds: Math.max(0, asked.startSeconds),
    endSeconds: Math.min(source.durationSeconds, asked.endSeconds),
  };
  if (stretch.endSeconds <= stretch.startSeconds) throw new InputError('Select a stretch of the recording first.');
  const around = widened(stretch, GUIDE_MARGIN_SECONDS);
  const confirmed = (): Entry[] => confirmedBeats(sets.contents(address), heart, around);
  const twin = heart === 'maternal' ? [] : within(sets.contents(address)[otherTwin(heart)], around);
  const search = {
    // Far enough to meet the next beat that stays, and so learn whether any is missing before it.
    ...widened(stretch, GAP_SECONDS),
    heart: kindOfHeart(heart),
    confirmedSeconds: timesOf(confirmed()),
    twinSeconds: timesOf(twin),
    maternalSeconds: maternalTimes(services, address.id, address.setId, around),
  };
  const task = { kind: 'editing', title: 'Detecting beats again', sessionId: address.id };
  const beats = await tasks.run(task, (control) => dsp.run('annotation.redetect', search, { source, ...control }));
  if (belongToOther(beats, twin))
    throw new InputError('Only the other twin’s beats were found here. Confirm three of this twin’s, and try again.');
  return { type: 'replace', heart, ...stretch, beats, kept: confirmed() };
}

async function resolve(services: AnnotationServices, address: SetAddress, request: EditRequest): Promise<Edit> {
  const place = async (heart: HeartId, seconds: number, lead?: SnapLead): Promise<number> =>
    lead === undefined ? seconds : (await snap(services, address, heart, lead, [seconds]))[0];
  switch (request.type) {
    case 'add':
      return { ...request, seconds: await place(request.heart, request.seconds, request.snapOn) };
    case 'move':
      return {
        ...request,
        moves: [{ from: request.from, to: await place(request.heart, request.to, request.snapOn) }],
      };
    case 'snap': {
      const { heart, snapOn } = request;
      const times = timesOf(within(services.sets.contents(address)[heart], request));
      const peaks = await snap(services, address, heart, snapOn, times);
      return { type: 'move', heart, moves: times.map((from, index) => ({ from, to: peaks[index] })) };
    }
    case 'redetect':
      return redetect(services, address, request.heart, request);
    default:
      return request;
  }
}

/** Says what was done and where, once it is on the disk. */
export async function editSet(
  services: AnnotationServices,
  address: SetAddress,
  request: EditRequest,
): Promise<{ summary: string; seconds: number }> {
  const { sets } = services;
  sets.requireEditable(address);
  const edit = await resolve(services, address, request);
  const { durationSeconds } = services.sessions.get(address.id);
  return sets.change(address, (set, author) => {
    const { patch, ...step } = planEdit(set.contents, edit, durationSeconds);
    set.edit(author, step, patch);
    return step;
  });
}
