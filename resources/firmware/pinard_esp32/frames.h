// The frames of docs/protocol.md.
#pragma once
#include <string.h>

#include "links.h"
#include "streams.h"

namespace frames {

constexpr uint8_t VERSION = 1;
enum Type : uint8_t { DESCRIPTOR_FRAME = 1, SAMPLES_FRAME = 2, COMPLAINT_FRAME = 3 };
constexpr size_t HEADER_BYTES = 10, CRC_BYTES = 4, MAX_PAYLOAD_BYTES = 1024;

static uint32_t run;

inline uint8_t* putLittleEndian(uint8_t* out, uint32_t value, int byteCount) {
  for (int i = 0; i < byteCount; i++) *out++ = value >> 8 * i;
  return out;
}

inline uint32_t checksum(const uint8_t* bytes, size_t length) {
  uint32_t crc = 0xFFFFFFFF;
  for (size_t i = 0; i < length; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
  }
  return ~crc;
}

inline void send(Type type, const void* payload, size_t length) {
  static uint8_t frame[HEADER_BYTES + sizeof(DESCRIPTOR) + MAX_PAYLOAD_BYTES + CRC_BYTES] = {0xB5, 0x50, VERSION};
  frame[3] = type;
  putLittleEndian(putLittleEndian(frame + 4, length, 2), run, 4);
  memcpy(frame + HEADER_BYTES, payload, length);
  putLittleEndian(frame + HEADER_BYTES + length, checksum(frame, HEADER_BYTES + length), CRC_BYTES);
  links::send(frame, HEADER_BYTES + length + CRC_BYTES);
}

// Gathers one stream's successive samples into a frame.
class Batch {
 public:
  void add(const Sample& sample, uint32_t leadOff) {
    const size_t sampleBytes = sample.channelCount * sample.sampleBytes;
    if (sample.counter != nextCounter || end + sampleBytes > payload + MAX_PAYLOAD_BYTES) flush();
    if (end == payload) {
      *end++ = sample.stream;
      end = putLittleEndian(putLittleEndian(end, sample.counter, 4), leadOff, 4);
    }
    for (int c = 0; c < sample.channelCount; c++) end = putLittleEndian(end, sample.counts[c], sample.sampleBytes);
    nextCounter = sample.counter + 1;
  }

  void flush() {
    if (end > payload) send(SAMPLES_FRAME, payload, end - payload);
    end = payload;
  }

 private:
  uint8_t payload[MAX_PAYLOAD_BYTES];
  uint8_t* end = payload;
  uint32_t nextCounter = 0;
};

}  // namespace frames
