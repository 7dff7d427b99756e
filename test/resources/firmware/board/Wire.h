#pragma once
#include "Arduino.h"

extern struct I2cBus {
  void begin(int, int, uint32_t) {}
  void beginTransmission(uint8_t address), write(uint8_t byte);
  uint8_t endTransmission(bool stops = true), requestFrom(uint8_t address, uint8_t length);
  int read();
} Wire;
