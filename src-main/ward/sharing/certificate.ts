import { createPrivateKey, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { Platform } from '../../platform/platform.ts';

export interface Credentials {
  cert: Buffer;
  key: Buffer;
  /** What a browser must ask for to accept the certificate. */
  host: string;
}

const MAX_PEM_BYTES = 1024 * 1024;

function readPem<Parsed>(file: string, what: string, parse: (pem: Buffer) => Parsed): [Buffer, Parsed] {
  try {
    if (statSync(file).size <= MAX_PEM_BYTES) {
      const pem = readFileSync(file);
      if (pem.includes('-----BEGIN ')) return [pem, parse(pem)];
    }
  } catch {
    // OpenSSL's own words would mean nothing to the user.
  }
  throw new InputError(`${path.basename(file)} cannot be read as ${what} in PEM form. Choose another in Settings.`);
}

function readPair(
  certificateFile: string,
  keyFile: string,
): { cert: Buffer; key: Buffer; certificate: X509Certificate } {
  const [cert, certificate] = readPem(certificateFile, 'a certificate', (pem) => new X509Certificate(pem));
  const [key, privateKey] = readPem(keyFile, 'a private key with no password', createPrivateKey);
  const name = path.basename(certificateFile);
  if (!certificate.checkPrivateKey(privateKey)) {
    throw new InputError(`${path.basename(keyFile)} is not the key of the certificate ${name}.`);
  }
  if (Date.parse(certificate.validTo) < Date.now())
    throw new InputError(`The certificate ${name} has expired. Choose another in Settings.`);
  return { cert, key, certificate };
}

/** The certificate and key that encrypt a share. They are copied, since a chosen file may be an upload or on a stick. */
export class Certificate {
  readonly #file: string;

  constructor({ dataDir }: Platform) {
    this.#file = path.join(dataDir, 'sharing.pem');
  }

  get isSet(): boolean {
    return existsSync(this.#file);
  }

  /** One file may hold both. */
  set(certificateFile: string, keyFile: string): void {
    const { cert, key } = readPair(certificateFile, keyFile);
    writeFileSync(this.#file, cert.equals(key) ? cert : `${cert}\n${key}`, { mode: 0o600 });
  }

  remove(): void {
    rmSync(this.#file, { force: true });
  }

  /** Undefined where none is set. One that is damaged or has expired is refused, never passed over. */
  credentials(address: string): Credentials | undefined {
    if (!this.isSet) return undefined;
    const { cert, key, certificate } = readPair(this.#file, this.#file);
    const dnsName = /(?:^|, )DNS:([\w.-]+)(?:,|$)/.exec(certificate.subjectAltName ?? '')?.[1];
    return { cert, key, host: certificate.checkIP(address) ?? dnsName ?? address };
  }
}
