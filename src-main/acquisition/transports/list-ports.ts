import { readdir, readFile, realpath } from 'node:fs/promises';
import path from 'node:path';
import { portIdentity } from './port-identity.ts';

interface ListedPort {
  path: string;
  name: string;
}

interface PortFacts {
  path: string;
  vendorId?: string;
  productId?: string;
  manufacturer?: string;
}

/** By USB vendor and product, or by vendor alone. */
const KNOWN_ADAPTERS = new Map([
  ['10c4', 'CP210x USB adapter (most ESP32 boards)'],
  ['1a86:55d4', 'CH9102 USB adapter (ESP32 boards)'],
  ['1a86', 'CH340 USB adapter'],
  ['0403', 'FTDI USB adapter'],
  ['067b', 'PL2303 USB adapter'],
  ['2341', 'Arduino'],
  ['303a', 'ESP32 (native USB)'],
]);
/** Arduino twice, Adafruit, SparkFun, Seeed, Raspberry Pi and Espressif. */
const BOARD_VENDORS = ['2341', '2a03', '239a', '1b4f', '2886', '2e8a', '303a'];
const USB_MODEM = /ttyACM|usbmodem/;
const LINUX_PORT = /^(ttyUSB|ttyACM|rfcomm)\d+$/;
/** Linux lists 32 of these whether or not they exist. One that does can be typed. */
const BUILT_IN_PORT = /^\/dev\/ttyS\d+$/;

export function namePort({ path, vendorId = '', productId = '', manufacturer }: PortFacts): ListedPort {
  const vendor = vendorId.toLowerCase();
  const known = KNOWN_ADAPTERS.get(`${vendor}:${productId.toLowerCase()}`) ?? KNOWN_ADAPTERS.get(vendor);
  return { path, name: known ?? manufacturer ?? 'Serial port' };
}

/** The USB device that a tty belongs to lies a few folders above it. */
async function factsFromSysfs(ttyDir: string, name: string): Promise<PortFacts> {
  let folder = await realpath(path.join(ttyDir, name, 'device')).catch(() => path.sep);
  const read = (file: string): Promise<string | undefined> =>
    readFile(path.join(folder, file), 'utf8').then(
      (text) => text.trim(),
      () => undefined,
    );
  while (folder !== path.sep && !(await read('idVendor'))) folder = path.dirname(folder);
  const [vendorId, productId, manufacturer] = await Promise.all(['idVendor', 'idProduct', 'manufacturer'].map(read));
  return { path: `/dev/${name}`, vendorId, productId, manufacturer };
}

/** Linux's ports without `udevadm`, which serialport needs and small systems lack. */
export async function listFromSysfs(ttyDir = '/sys/class/tty'): Promise<ListedPort[]> {
  const names = (await readdir(ttyDir).catch(() => [])).filter((name) => LINUX_PORT.test(name));
  return (await Promise.all(names.map((name) => factsFromSysfs(ttyDir, name)))).map(namePort);
}

/** Whether the port is a board's own USB, and not an adapter. */
export async function isMicrocontroller(port: string): Promise<boolean> {
  if (process.platform !== 'win32') return USB_MODEM.test(portIdentity(port));
  const { SerialPort } = await import('serialport');
  const listed = await SerialPort.list().catch(() => []);
  const { vendorId = '' } = listed.find((facts) => portIdentity(facts.path) === portIdentity(port)) ?? {};
  return BOARD_VENDORS.includes(vendorId.toLowerCase());
}

export async function listPorts(): Promise<ListedPort[]> {
  const { SerialPort } = await import('serialport');
  try {
    return (await SerialPort.list()).filter(({ path }) => !BUILT_IN_PORT.test(path)).map(namePort);
  } catch {
    return listFromSysfs();
  }
}
