// One ADS1293, or three in step, wired as in TI's data sheet (SNAS602, sections 9.2.2 and 9.2.3).
#pragma once
#include <Arduino.h>
#include <SPI.h>

#include "config.h"

namespace ads1293 {

static_assert(ADS1293_COUNT == 1 || ADS1293_COUNT == 3, "ADS1293_COUNT must be 1 or 3");

constexpr bool IS_ALONE = ADS1293_COUNT == 1;
constexpr int LEAD_COUNT = IS_ALONE ? 3 : 8;
// 102400 Hz, decimated by 4, 5 and 6.
constexpr float PERIOD_MICROS = 1e6f * 4 * 5 * 6 / 102400;
// The codes are unsigned. At that decimation they reach 12150000, with 0 V in the middle.
constexpr int32_t ZERO_CODE = 12150000 / 2;

constexpr uint8_t CONFIG = 0x00, LEAD_OFF_ERRORS = 0x18, REVISION = 0x40, DATA_LOOP = 0x50, READ = 0x80;

struct Setting {
  uint8_t address, value;
};

constexpr Setting EVERY_CHIP[] = {
    {0x21, 0x02},                             // Decimate by 5,
    {0x22, 0x02}, {0x23, 0x02}, {0x24, 0x02}, // then each channel by 6.
    {0x08, 0x03}, {0x06, 0x00},               // Sense lead-off with 24 nA of direct current.
};
constexpr Setting FIRST_CHIP[] = {
    {0x01, 0x11}, {0x02, 0x19},               // I is IN2 - IN1, and II is IN3 - IN1.
    {0x0A, 0x07}, {0x0C, 0x04},               // Their common mode drives the leg, on IN4.
    {0x0D, 0x01}, {0x0E, 0x02}, {0x0F, 0x03}, // Their mean is the Wilson point.
    {0x27, 0x08},                             // Channel 1 signals each new sample.
};
constexpr Setting ALONE[] = {
    {0x10, 0x01}, {0x03, 0x2E}, // The Wilson point is on IN6, and V1 is IN5 - IN6.
    {0x07, 0x17},               // Lead-off on IN1-IN3 and IN5.
    {0x12, 0x04},               // The crystal.
    {0x2F, 0x70},               // Three channels are read.
};
constexpr Setting LEADER[] = {
    {0x07, 0x07},               // Lead-off on IN1-IN3.
    {0x12, 0x05}, {0x28, 0x08}, // It gives the others their clock and their start.
    {0x14, 0x24}, {0x2F, 0x30}, // The third channel is off, and two are read.
};
constexpr Setting FOLLOWER[] = {
    {0x01, 0x0C}, {0x02, 0x14}, {0x03, 0x1C}, // IN1-IN3, each against the Wilson point on IN4.
    {0x07, 0x07},                             // Lead-off on those three.
    {0x12, 0x06}, {0x28, 0x40},               // The clock and the start come from the first chip.
    {0x2F, 0x70},                             // Three channels are read.
};

// Sends the bytes, and replaces them with the chip's answer.
inline void exchange(int chip, uint8_t* bytes, int length) {
  SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));
  digitalWrite(PIN_CHIP_SELECT[chip], LOW);
  SPI.transfer(bytes, length);
  digitalWrite(PIN_CHIP_SELECT[chip], HIGH);
  SPI.endTransaction();
}

inline uint8_t read(int chip, uint8_t address) {
  uint8_t bytes[] = {uint8_t(READ | address), 0};
  exchange(chip, bytes, 2);
  return bytes[1];
}

inline void write(int chip, uint8_t address, uint8_t value) {
  uint8_t bytes[] = {address, value};
  exchange(chip, bytes, 2);
}

template <size_t Count>
bool apply(int chip, const Setting (&settings)[Count]) {
  for (const Setting& setting : settings) {
    write(chip, setting.address, setting.value);
    if (read(chip, setting.address) != setting.value) return false;
  }
  return true;
}

// Gives the number, from 1, of the first chip that does not answer as it should; 0 where all do.
inline int configure() {
  for (int chip = 0; chip < ADS1293_COUNT; chip++) {
    pinMode(PIN_CHIP_SELECT[chip], OUTPUT);
    digitalWrite(PIN_CHIP_SELECT[chip], HIGH);
  }
  SPI.begin(PIN_SCLK, PIN_MISO, PIN_MOSI);
  for (int chip = 0; chip < ADS1293_COUNT; chip++) {
    // After a reset of the ESP32 alone the chip is still converting, and would ignore its rate and clock registers.
    write(chip, CONFIG, 0x00);
    bool isSet = read(chip, REVISION) == 0x01 && apply(chip, EVERY_CHIP);
    if (chip > 0) isSet = isSet && apply(chip, FOLLOWER);
    else isSet = isSet && apply(chip, FIRST_CHIP) && (IS_ALONE ? apply(chip, ALONE) : apply(chip, LEADER));
    if (!isSet) return chip + 1;
  }
  return 0;
}

inline void start() {
  for (int chip = ADS1293_COUNT - 1; chip >= 0; chip--) write(chip, CONFIG, 0x01);
}

// The newest sample of I, II and V1 onwards, in counts that are 0 at 0 V.
inline void readLeads(int32_t* counts) {
  for (int chip = 0; chip < ADS1293_COUNT; chip++) {
    const int channels = chip == 0 && !IS_ALONE ? 2 : 3;
    uint8_t bytes[10] = {READ | DATA_LOOP};
    exchange(chip, bytes, 1 + 3 * channels);
    for (const uint8_t* code = bytes + 1; code < bytes + 1 + 3 * channels; code += 3) {
      *counts++ = (int32_t(code[0]) << 16 | code[1] << 8 | code[2]) - ZERO_CODE;
    }
  }
}

// A bit for each of RA, LA, LL and V1 onwards that has been off since the last call.
inline uint32_t readLeadOff() {
  const uint8_t first = read(0, LEAD_OFF_ERRORS);
  uint32_t flags = (first & 0x07) | (IS_ALONE && (first & 0x10) ? 0x08 : 0);
  for (int chip = 1; chip < ADS1293_COUNT; chip++) flags |= (read(chip, LEAD_OFF_ERRORS) & 0x07) << 3 * chip;
  return flags;
}

}  // namespace ads1293
