import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';

/** Paths of PEM files. One file may hold both. */
export interface CertificateFiles {
  certificate: string;
  key: string;
}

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
  throw new InputError(`${path.basename(file)} cannot be read as ${what} in PEM form. Choose the file again.`);
}

export function readCredentials(files: CertificateFiles, address: string): Credentials {
  const [cert, certificate] = readPem(files.certificate, 'a certificate', (pem) => new X509Certificate(pem));
  const [key, privateKey] = readPem(files.key, 'a private key with no password', createPrivateKey);
  const name = path.basename(files.certificate);
  if (!certificate.checkPrivateKey(privateKey)) {
    throw new InputError(`${path.basename(files.key)} is not the key of the certificate ${name}.`);
  }
  if (Date.parse(certificate.validTo) < Date.now()) throw new InputError(`The certificate ${name} has expired.`);
  const dnsName = /(?:^|, )DNS:([\w.-]+)(?:,|$)/.exec(certificate.subjectAltName ?? '')?.[1];
  return { cert, key, host: certificate.checkIP(address) ?? dnsName ?? address };
}
