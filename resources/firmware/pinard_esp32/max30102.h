// A MAX30102 finger sensor, giving red and infrared light counts 100 times a second.
#pragma once
#include <Arduino.h>
#include <Wire.h>

#include "config.h"

namespace max30102 {

constexpr uint8_t I2C_ADDRESS = 0x57, PART = 0x15;
constexpr uint8_t WRITE_POINTER = 0x04, OVERFLOW_COUNT = 0x05, READ_POINTER = 0x06, FIFO = 0x07, PART_ID = 0xFF;
constexpr int FIFO_DEPTH = 32;

inline bool read(uint8_t address, uint8_t* bytes, uint8_t length) {
  Wire.beginTransmission(I2C_ADDRESS);
  Wire.write(address);
  if (Wire.endTransmission(false) != 0 || Wire.requestFrom(I2C_ADDRESS, length) != length) return false;
  for (int i = 0; i < length; i++) bytes[i] = Wire.read();
  return true;
}

inline void write(uint8_t address, uint8_t value) {
  Wire.beginTransmission(I2C_ADDRESS);
  Wire.write(address);
  Wire.write(value);
  Wire.endTransmission();
}

inline bool start() {
  Wire.begin(PIN_SDA, PIN_SCL, 400000);
  uint8_t part = 0;
  if (!read(PART_ID, &part, 1) || part != PART) return false;
  write(0x08, 0x50);  // The mean of 4 samples, into a FIFO that rolls over.
  write(0x0A, 0x2F);  // 4096 nA full scale, 400 Hz, 18 bits.
  write(0x0C, 0x24);  // About 7 mA in the red LED,
  write(0x0D, 0x24);  // and in the infrared.
  write(WRITE_POINTER, 0);
  write(OVERFLOW_COUNT, 0);
  write(READ_POINTER, 0);
  write(0x09, 0x03);  // Both LEDs.
  return true;
}

// Empties the FIFO, and gives its newest sample. False where it held none.
inline bool readNewest(int32_t* counts) {
  uint8_t pointers[3];
  if (!read(WRITE_POINTER, pointers, 3)) return false;
  const int waiting = pointers[1] ? FIFO_DEPTH : (pointers[0] - pointers[2]) & (FIFO_DEPTH - 1);
  for (int i = 0; i < waiting; i++) {
    uint8_t bytes[6];
    if (!read(FIFO, bytes, 6)) return false;
    for (int led = 0; led < 2; led++) {
      counts[led] = (int32_t(bytes[3 * led]) << 16 | bytes[3 * led + 1] << 8 | bytes[3 * led + 2]) & 0x3FFFF;
    }
  }
  return waiting > 0;
}

}  // namespace max30102
