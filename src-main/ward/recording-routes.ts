import { z } from 'zod';
import { listPorts } from '../acquisition/transports/list-ports.ts';
import { route } from '../platform/route.ts';
import { chosenFile } from '../platform/chosen-files.ts';
import { fetuses } from '../platform/schemas.ts';
import { mainFiles } from '../formats/main-files.ts';
import { PROTOCOL_FACTS } from './devices.ts';
import { anyBed, atBed, channelChoices, deviceSettings } from './schemas.ts';
import type { WardServices } from './ward.ts';

export const recordingRoutes = ({ ward, files: chosenFiles }: WardServices) => ({
  'recording.ports': route(anyBed, listPorts),
  'recording.protocols': route(anyBed, () => PROTOCOL_FACTS),
  'recording.status': route(anyBed, ({ bedId }) => ward.bed(bedId).recorder.status),
  'recording.traces': route(anyBed, ({ bedId }) => {
    const { recorder } = ward.bed(bedId);
    return { feedId: recorder.status.feedId, traces: recorder.traces() };
  }),
  // A browser must be given a record's signal file along with its header.
  'recording.connect': route(
    deviceSettings.extend({ ...atBed.shape, files: z.array(chosenFile).default([]), fetuses: fetuses.optional() }),
    ({ bedId, files, fetuses: count, ...settings }) => {
      const file = mainFiles(files.map((chosen) => chosenFiles.pathOf(chosen))).at(0);
      return ward.bed(bedId).recorder.connect(settings, { file, fetuses: count });
    },
  ),
  'recording.setChannels': route(atBed.extend({ channels: channelChoices }), ({ bedId, channels }) =>
    ward.bed(bedId).recorder.setChannels(channels),
  ),
  'recording.setFetuses': route(atBed.extend({ fetuses }), (input) =>
    ward.bed(input.bedId).recorder.setFetuses(input.fetuses),
  ),
  'recording.start': route(
    atBed.extend({
      name: z.string().trim().max(200).optional(),
      fetuses: fetuses.optional(),
      comments: z.array(z.string().max(1000)).max(200).optional(),
    }),
    ({ bedId, ...options }) => ward.bed(bedId).recorder.start(options),
  ),
  'recording.stop': route(
    atBed.extend({ discardUnsaved: z.boolean().optional() }).default({}),
    ({ bedId, ...options }) => ward.bed(bedId).recorder.stop(options),
  ),
});
