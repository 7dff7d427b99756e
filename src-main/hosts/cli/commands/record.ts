import { type Command, Option } from 'commander';
import { type ChannelChoice, hasPort, PORTLESS_TITLES } from '../../../../src-dsp/devices/device.ts';
import type { FetusCount } from '../../../../src-dsp/model/fetus.ts';
import { addDeviceOptions, channelList, type DeviceFlags, toSettings } from '../common/device-options.ts';
import { dataOption, fetusesOption } from '../common/options.ts';
import { print, warn } from '../common/output.ts';
import { interrupted, withServices } from '../common/with-services.ts';

interface RecordFlags extends DeviceFlags {
  device: string;
  channels?: ChannelChoice[];
  name?: string;
  fetuses?: FetusCount;
  wait?: boolean;
  series50Out?: string;
  data?: string;
}

export function addRecord(program: Command, protocolIds: string[]): void {
  const deviceIds = ['auto', ...protocolIds, ...Object.keys(PORTLESS_TITLES)];
  const command = program
    .command('record')
    .description('record a session with no window, and print its id')
    .argument('[FILE]', 'the recording to play, with --device replay')
    .addOption(new Option('--device <ID>', 'what is on the port').choices(deviceIds).makeOptionMandatory())
    .option('--port <PATH>', 'a serial port, or tcp://HOST:PORT');
  addDeviceOptions(command, {
    baud: 'the baud rate (default: the usual ones are tried)',
    rate: 'the sample rate (default: as the device states it, or else as measured)',
  })
    .option(
      '--channels <ROLE[:UV],...>',
      "each channel's role and, for text, the microvolts that 1 stands for",
      channelList,
    )
    .option('--name <TEXT>', "the session's name")
    .addOption(fetusesOption())
    .option('--wait', 'wait for a device that is not there yet')
    .option('--series50-out <PATH>', 'also send the traces to a central station, on this port or tcp:// address')
    .addOption(dataOption())
    .action(async (argument: string | undefined, flags: RecordFlags) => {
      const { device, channels, name, seconds, fetuses } = flags;
      // A replay's file may also stand where a device's port would.
      const file = device === 'replay' ? (argument ?? flags.port) : undefined;
      if (device === 'replay' && !file) command.error('error: --device replay needs a FILE');
      if (device !== 'replay' && argument) command.error('error: only --device replay takes a FILE');
      if (hasPort(device) && !flags.port) command.error(`error: --device ${device} needs --port`);
      await withServices(flags.data, async (services) => {
        const stop = interrupted();
        const { recordUnattended } = await import('../../../ward/record-unattended.ts');
        const settings = { ...toSettings(flags), device, channels, port: hasPort(device) ? flags.port : undefined };
        const options = {
          file,
          record: { name, seconds, fetuses },
          isPatient: flags.wait,
          outputPort: flags.series50Out,
          interrupted: stop,
          tell: warn,
        };
        print(await recordUnattended(services, settings, options));
      });
    });
}
