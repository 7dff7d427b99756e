// The chips at the level of their registers. What they give follows from what the firmware wrote into them.
#pragma once
#include <stdint.h>

#include <cmath>
#include <deque>
#include <vector>

enum Electrode { RA, LA, LL, V1, V2, V3, V4, V5, V6, NONE, WILSON };

// Electrode n carries a sine of n + 1 Hz and 100 (n + 1) uV, so that a wrong route or moment shows.
inline double voltsAt(Electrode electrode, double seconds) {
  return electrode >= NONE ? 0 : 100e-6 * (electrode + 1) * std::sin(2 * M_PI * (electrode + 1) * seconds);
}

constexpr int R2_BY_BIT[] = {4, 5, 6, 8}, R3_BY_BIT[] = {4, 6, 8, 12, 16, 32, 64, 128};

struct Ads1293 {
  // By pin, from IN1 at 1.
  Electrode inputs[8];
  uint8_t registers[0x80] = {};
  uint32_t codes[3] = {};

  Ads1293(std::vector<Electrode> wired) {
    for (size_t pin = 0; pin < 8; pin++) inputs[pin] = pin >= 1 && pin <= wired.size() ? wired[pin - 1] : NONE;
    registers[0x06] = 0x08;
    registers[0x21] = 0x08;
    registers[0x22] = registers[0x23] = registers[0x24] = 0x80;
    registers[0x28] = 0x40;
    registers[0x40] = 0x01;
  }

  bool isConverting() const { return registers[0x00] & 1; }
  int r2() const { return R2_BY_BIT[__builtin_ctz(registers[0x21])]; }
  int r3(int channel) const { return R3_BY_BIT[__builtin_ctz(registers[0x22 + channel])]; }
  double periodSeconds(int channel) const { return (registers[0x25] >> channel & 1 ? 2 : 4) * r2() * r3(channel) / 102400.0; }
  double maxCode(int channel) const {
    const bool hasThree = r3(channel) % 3 == 0;
    if (r2() == 5) return hasThree ? 0xB964F0 : 0xC35000;
    if (r2() == 6) return hasThree ? 0xE6A900 : 0xF30000;
    return hasThree ? 0xF30000 : 0x800000;
  }

  double wilsonVolts(double seconds) const {
    double sum = 0;
    for (int buffer = 0x0D; buffer <= 0x0F; buffer++) sum += voltsAt(inputs[registers[buffer] & 7], seconds);
    return sum / 3;
  }

  void convert(double seconds, double wilson, Electrode off) {
    auto pinVolts = [&](int pin) {
      return inputs[pin] == WILSON || (pin == 6 && registers[0x10] & 1) ? wilson : voltsAt(inputs[pin], seconds);
    };
    for (int channel = 0; channel < 3; channel++) {
      const uint8_t route = registers[0x01 + channel];
      const double volts = registers[0x14] >> channel & 1 ? 0 : pinVolts(route >> 3 & 7) - pinVolts(route & 7);
      codes[channel] = std::lround((volts * 3.5 / (2 * 2.4) + 0.5) * maxCode(channel));
    }
    const bool senses = !(registers[0x06] & 0x08) && registers[0x08] > 0 && off != NONE;
    for (int pin = 1; pin <= 6; pin++) {
      if (senses && inputs[pin] == off) registers[0x18] |= registers[0x07] & 1 << (pin - 1);
    }
  }

  void transfer(uint8_t* bytes, uint32_t length) {
    const uint8_t address = bytes[0] & 0x7F;
    if (!(bytes[0] & 0x80)) {
      const bool isLocked = (address >= 0x11 && address <= 0x13) || (address >= 0x21 && address <= 0x29);
      if (!isLocked || !isConverting()) registers[address] = bytes[1];
      return;
    }
    std::vector<uint8_t> answer{0};
    if (address == 0x50) {
      const uint8_t chosen = registers[0x2F];
      answer.resize(1 + (chosen & 1) + 2 * __builtin_popcount(chosen & 0x0E));
      for (int channel = 0; channel < 3; channel++) {
        for (int shift = 16; shift >= 0 && chosen >> (4 + channel) & 1; shift -= 8) answer.push_back(codes[channel] >> shift);
      }
    } else answer.push_back(registers[address]);
    if (address == 0x18) registers[address] = 0;
    answer.resize(length);
    std::copy(answer.begin(), answer.end(), bytes);
  }
};

struct Max30102 {
  uint8_t registers[0x100] = {};
  uint8_t pointer = 0;
  std::deque<uint8_t> fifo;

  Max30102() { registers[0xFF] = 0x15; }

  bool isRunning() const { return registers[0x09] == 0x03 && registers[0x0C] && registers[0x0D]; }
  // Its oscillator runs 1 % fast.
  double periodSeconds() const {
    const int rates[] = {50, 100, 200, 400, 800, 1000, 1600, 3200};
    return (1 << (registers[0x08] >> 5)) / (1.01 * rates[registers[0x0A] >> 2 & 7]);
  }

  void convert(double seconds) {
    for (int level : {50000, 120000}) {
      // The six bits above the count are undefined.
      const uint32_t count = 0xFC0000 | std::lround(level + 1000 * std::sin(2 * M_PI * seconds));
      for (int shift = 16; shift >= 0; shift -= 8) fifo.push_back(count >> shift);
    }
    registers[0x04] = (registers[0x04] + 1) % 32;
  }

  uint8_t read() {
    if (pointer != 0x07) return registers[pointer++];
    if (fifo.empty()) return 0;
    const uint8_t byte = fifo.front();
    fifo.pop_front();
    if (fifo.size() % 6 == 0) registers[0x06] = (registers[0x06] + 1) % 32;
    return byte;
  }
};
