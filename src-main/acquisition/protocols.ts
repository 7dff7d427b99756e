import * as all from './protocols/all.ts';
import type { Protocol } from './protocols/common/protocol.ts';

export type ProtocolId = keyof typeof all;

export const PROTOCOLS: Record<ProtocolId, Protocol> = all;
export const PROTOCOL_IDS = Object.keys(all) as ProtocolId[];

export const isProtocolId = (id: string): id is ProtocolId => Object.hasOwn(all, id);
