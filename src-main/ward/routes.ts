import { z } from 'zod';
import { listPorts } from '../acquisition/transports/list-ports.ts';
import { route } from '../platform/route.ts';
import { chosenFile } from '../platform/chosen-files.ts';
import { mainFiles } from '../formats/main-files.ts';
import type { WardServices } from './bed/services.ts';
import { channelChoices, deviceSettings } from './schemas.ts';

export const recordingRoutes = (services: WardServices) => {
  const { recorder } = services;
  return {
    'recording.ports': route(z.void(), listPorts),
    'recording.status': route(z.void(), () => recorder.status),
    'recording.traces': route(z.void(), () => ({ feedId: recorder.status.feedId, traces: recorder.traces() })),
    // A browser must be given a record's signal file along with its header.
    'recording.connect': route(
      deviceSettings.extend({ files: z.array(chosenFile).default([]) }),
      ({ files, ...settings }) =>
        recorder.connect(settings, { file: mainFiles(files.map((file) => services.files.pathOf(file))).at(0) }),
    ),
    'recording.setChannels': route(z.object({ channels: channelChoices }), ({ channels }) =>
      recorder.setChannels(channels),
    ),
    'recording.start': route(
      z.object({
        name: z.string().trim().max(200).optional(),
        comments: z.array(z.string().max(1000)).max(200).optional(),
      }),
      (options) => recorder.start(options),
    ),
    'recording.stop': route(z.object({ discardUnsaved: z.boolean() }).optional(), (options) => recorder.stop(options)),
  };
};
