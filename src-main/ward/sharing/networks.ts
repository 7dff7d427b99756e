import os from 'node:os';

export interface Network {
  /** As the system names the interface: wlan0, Wi-Fi. */
  name: string;
  /** This computer's. */
  address: string;
  /** With the size of the network, as in 192.168.1.20/24. */
  cidr: string;
  isLoopback: boolean;
}

/** The IPv4 networks that this computer is on, itself last. */
export function listNetworks(): Network[] {
  return Object.entries(os.networkInterfaces())
    .flatMap(([name, addresses = []]) =>
      addresses
        .filter(({ family }) => family === 'IPv4')
        .map(({ address, cidr, internal }) => ({ name, address, cidr: cidr ?? address, isLoopback: internal })),
    )
    .sort((a, b) => Number(a.isLoopback) - Number(b.isLoopback));
}
