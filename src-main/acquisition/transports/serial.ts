import { stat } from 'node:fs/promises';
import { isatty } from 'node:tty';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isMicrocontroller } from './list-ports.ts';
import type { Port, PortListener } from './port.ts';

const WATCH_MS = 100;
/** It sends a board with USB of its own into its bootloader, and erases an Arduino Due, so a search skips it there. */
const BOOTLOADER_BAUD = 1200;
/** libuv's flags. */
const READ_OR_WRITE = 0b11;

const BUSY = 'another program is using this port. Close the Arduino serial monitor or plotter, or any other Pinard';
const NO_PERMISSION =
  process.platform === 'linux'
    ? 'no permission to use this port. Run "sudo usermod -aG dialout $USER" (uucp on Arch), then log out and in again'
    : "no permission to use this port. Allow it in the system's privacy settings";

/** serialport's errors carry no code, only the system's words. Windows says "Access denied" of a busy port. */
const CAUSES: [RegExp, string][] = [
  [/lock port|busy|temporarily unavailable|access denied/i, BUSY],
  [/permission denied|not permitted/i, NO_PERMISSION],
  [/no such|not found/i, 'there is no such port. Check that the cable is plugged in'],
  [/baud/i, 'the port cannot run at this baud rate'],
  [/ioctl|directory|not a serial/i, 'this is not a serial port'],
];

export function explainSerialError(path: string, message: string): InputError {
  const cause = CAUSES.find(([pattern]) => pattern.test(message.replace(path, '')))?.[1];
  return new InputError(`${path}: ${cause ?? `the port cannot be opened (${message})`}.`);
}

export async function openSerial(path: string, baud: number, listener: PortListener): Promise<Port> {
  const file = process.platform === 'win32' ? undefined : await stat(path).catch(() => undefined);
  if (file && !file.isCharacterDevice()) throw explainSerialError(path, 'not a serial port');
  const { SerialPort } = await import('serialport');
  // Opening resets most boards. `hupcl: false` would not prevent that, since serialport never clears the flag.
  const serial = new SerialPort({ path, baudRate: baud, autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    serial.open((error) => (error ? reject(explainSerialError(path, error.message)) : resolve())),
  );
  const onClose = (): void => listener.onClose();
  const close = (): Promise<void> => new Promise((resolve) => serial.close(() => resolve()));
  serial.on('data', listener.onData).once('close', onClose).on('error', close);
  const watch = setInterval(() => {
    const { port } = serial;
    if (!port?.isOpen || !('poller' in port)) return;
    // An unplugged port may read as empty for ever, which serialport does not take for an end.
    if (!isatty(port.fd ?? -1)) return void close();
    // Its poller forgets a waiting read when a write has to wait, and the other way round.
    if (port.poller.listenerCount('readable') && port.poller.listenerCount('writable')) port.poller.poll(READ_OR_WRITE);
  }, WATCH_MS).unref();
  serial.once('close', () => clearInterval(watch));
  // Native-USB boards are silent without DTR, and both lines together do not reset an ESP32.
  // A port with no control lines refuses, and works all the same.
  const raiseLines = (): Promise<void> =>
    new Promise((resolve) => serial.set({ dtr: true, rts: true }, () => resolve()));
  await raiseLines();
  return {
    write: (bytes) => new Promise((resolve) => (serial.isOpen ? serial.write(bytes, () => resolve()) : resolve())),
    // An adapter that refuses a rate stays at the last, and the search moves on. Windows drops the lines meanwhile.
    async setBaud(baudRate) {
      if (baudRate === BOOTLOADER_BAUD && (await isMicrocontroller(path))) return;
      await new Promise((resolve) => serial.update({ baudRate }, resolve));
      await raiseLines();
    },
    close() {
      serial.off('close', onClose);
      return close();
    },
  };
}
