// Pinard's firmware for an ESP32 with one or three ADS1293s. Say what is fitted in config.h.
// It has been run against a model of the chips, and never on a real board.
#include "frames.h"
#include "sampling.h"

constexpr uint32_t FRAME_MS = 20, DESCRIPTOR_MS = 500, LIGHT_MS = 4;
// The supplies and the crystal settle in this time.
constexpr uint32_t POWER_UP_MS = 100;

static int failedChip;
static bool hasLight;
static frames::Batch batches[STREAM_COUNT];

static bool isDue(uint32_t& lastMs, uint32_t intervalMs) {
  if (uint32_t(millis() - lastMs) < intervalMs) return false;
  lastMs = millis();
  return true;
}

static void describe() {
  char complaint[120] = "";
  if (failedChip) {
    snprintf(complaint, sizeof complaint, "ADS1293 number %d does not answer. Check its supply and SPI wires.", failedChip);
  } else if (sampling::isEcgStalled) {
    snprintf(complaint, sizeof complaint, "The ADS1293 gives no samples. Check its DRDYB wire and its crystal.");
  }
  frames::send(frames::DESCRIPTOR_FRAME, DESCRIPTOR, sizeof DESCRIPTOR - 1);
  frames::send(frames::COMPLAINT_FRAME, complaint, strlen(complaint));
}

void setup() {
  links::start();
  delay(POWER_UP_MS);
  frames::run = esp_random();
  // A finger sensor that does not answer is no reason to go without the ECG: its samples are sent as missing.
  hasLight = HAS_MAX30102 && max30102::start();
  failedChip = ads1293::configure();
  if (!failedChip) sampling::start();
  describe();
}

void loop() {
  static uint32_t framedMs, describedMs, lightMs;
  links::tend();
  if (isDue(describedMs, DESCRIPTOR_MS)) describe();
  if (hasLight && isDue(lightMs, LIGHT_MS)) sampling::fetchLight();
  Sample sample;
  while (!failedChip && xQueueReceive(sampling::queue, &sample, 0)) batches[sample.stream].add(sample, sampling::leadOff);
  if (isDue(framedMs, FRAME_MS)) {
    for (frames::Batch& batch : batches) batch.flush();
  }
  delay(1);
}
