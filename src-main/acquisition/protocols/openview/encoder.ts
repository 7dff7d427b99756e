import { type Channel, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import type { Encoding } from '../../../../src-dsp/devices/device.ts';
import { countsPerMicrovolt, toValue } from '../common/ads1293-codes.ts';
import { physicalValue } from '../common/leads.ts';
import type { Encoder } from '../common/protocol.ts';
import { CHANNEL_COUNT, DATA_TYPE, HEADER, PAYLOAD_BYTES, START, STOP, VALUE_BYTES } from './packet.ts';

/** Beyond this the chip reads 0 V. */
const RANGE_MICROVOLTS = 400_000;
const TRAILER_BYTES = 2;

export function openViewEncoder(channels: readonly Channel[], encoding: Encoding = 'signed'): Encoder {
  const length = encoding === '1.0.0' ? PAYLOAD_BYTES.padded : PAYLOAD_BYTES.usual;
  const packetBytes = HEADER.bytes + length + TRAILER_BYTES;
  // The protocol cannot say that a sample is missing, so the last one is sent again.
  const microvolts = new Float64Array(CHANNEL_COUNT);
  return {
    encode(counts) {
      const bytes = Buffer.alloc(counts[0].length * packetBytes);
      for (let i = 0; i < counts[0].length; i++) {
        const packet = bytes.subarray(i * packetBytes, (i + 1) * packetBytes);
        START.copy(packet);
        packet.writeUInt16LE(length, HEADER.length);
        packet[HEADER.type] = DATA_TYPE;
        for (let c = 0; c < CHANNEL_COUNT; c++) {
          if (channels[c] && counts[c][i] !== MISSING_SAMPLE) microvolts[c] = physicalValue(channels[c], counts[c][i]);
          const count = Math.abs(microvolts[c]) > RANGE_MICROVOLTS ? 0 : microvolts[c] * countsPerMicrovolt(encoding);
          packet.writeInt32LE(toValue(encoding, Math.round(count)), HEADER.bytes + c * VALUE_BYTES);
        }
        packet[packetBytes - 1] = STOP;
      }
      return bytes;
    },
    reboot: () => void microvolts.fill(0),
  };
}
