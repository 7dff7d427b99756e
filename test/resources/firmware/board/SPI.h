#pragma once
#include "Arduino.h"

struct SPISettings {
  SPISettings(long, int, int) {}
};

extern struct SpiBus {
  void begin(int, int, int) {}
  void beginTransaction(SPISettings) {}
  void endTransaction() {}
  void transfer(void* bytes, uint32_t length);
} SPI;
