import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { listFromSysfs, namePort } from '../../../src-main/acquisition/transports/list-ports.ts';
import { parseTcpAddress } from '../../../src-main/acquisition/transports/port.ts';
import { explainSerialError } from '../../../src-main/acquisition/transports/serial.ts';
import { tempDir } from '../../support/temp-dir.ts';

it('names ports after their USB adapter', () => {
  const nameOf = (facts) => namePort({ path: 'COM3', ...facts }).name;
  expect(nameOf({ vendorId: '10C4', productId: 'EA60' })).toMatch(/CP210x/);
  expect(nameOf({ vendorId: '1a86', productId: '55d4' })).toMatch(/CH9102/);
  expect(nameOf({ vendorId: 'ffff', manufacturer: 'Acme' })).toBe('Acme');
});

it.skipIf(process.platform === 'win32')('lists USB ports from sysfs where there is no udevadm', async () => {
  const root = tempDir();
  for (const folder of ['usb/1-1/1-1:1.0/ttyUSB0', 'tty/ttyUSB0', 'tty/tty1'])
    mkdirSync(path.join(root, folder), { recursive: true });
  writeFileSync(path.join(root, 'usb/1-1/idVendor'), '0403\n');
  symlinkSync(path.join(root, 'usb/1-1/1-1:1.0/ttyUSB0'), path.join(root, 'tty/ttyUSB0/device'));
  expect(await listFromSysfs(path.join(root, 'tty'))).toEqual([{ path: '/dev/ttyUSB0', name: 'FTDI USB adapter' }]);
});

it("explains the system's words, whatever the port is called", () => {
  expect(explainSerialError('/dev/busy', 'Error: Permission denied, cannot open /dev/busy').message).toMatch(
    /no permission/,
  );
  expect(explainSerialError('COM3', 'Opening COM3: Access denied').message).toMatch(/another program/);
});

it('reads network addresses', () => {
  expect(parseTcpAddress('TCP://[::1]:7070')).toEqual({ host: '::1', port: 7070 });
  expect(parseTcpAddress('/dev/ttyUSB0')).toBeUndefined();
  for (const text of ['tcp://host', 'tcp://host:70000', 'http://host:80'])
    expect(() => parseTcpAddress(text)).toThrow(/tcp:\/\/HOST:PORT/);
});
