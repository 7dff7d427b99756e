import { type Command, Option } from 'commander';
import { addDeviceOptions, type DeviceFlags, toSettings } from '../common/device-options.ts';
import { print, warn } from '../common/output.ts';
import { interrupted } from '../common/with-services.ts';

interface EmulateFlags extends DeviceFlags {
  device: string;
  port: string;
  loop?: boolean;
  twelveLead?: boolean;
}

export function addEmulate(program: Command, protocolIds: string[]): void {
  const command = program
    .command('emulate')
    .description("play a file or the simulator as a device's bytes, and print where")
    .argument('[FILE]', 'the recording to play (default: the simulator)')
    .addOption(new Option('--device <ID>', 'the protocol to speak').choices(protocolIds).makeOptionMandatory())
    .requiredOption('--port <PATH>', 'a serial port, or tcp://127.0.0.1:PORT to listen on');
  addDeviceOptions(command, {
    baud: "the baud rate (default: the device's usual one)",
    rate: "the sample rate (default: the file's, or the device's usual one)",
  })
    .option('--twelve-lead', 'simulate three ADS1293 chips, not one')
    .option('--loop', 'play the file again and again')
    .action(async (file: string | undefined, flags: EmulateFlags) => {
      const { emulate } = await import('../../../ward/emulate.ts');
      const { device, port, seconds, loop: isLooping, twelveLead: isTwelveLead } = flags;
      const { emulator, summary } = await emulate({
        ...toSettings(flags),
        device,
        port,
        file,
        seconds,
        isLooping,
        isTwelveLead,
      });
      void interrupted().then(() => emulator.close());
      warn(summary);
      print(emulator.address);
      await emulator.finished;
    });
}
