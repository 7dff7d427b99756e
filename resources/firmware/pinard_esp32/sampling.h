// Takes samples on time, whatever the links are doing, and queues them. Each is numbered by when it was due, so
// that one which is missed, or finds the queue full, shows on the computer as a gap.
#pragma once
#include <Arduino.h>
#include <esp_timer.h>

#include "max30102.h"
#include "streams.h"

namespace sampling {

// Half a second with every sensor fitted.
constexpr int QUEUE_LENGTH = 1536;
constexpr int TIMER_MICROS = 500, TICKS_PER_SLOW_SAMPLE = 20;
constexpr uint32_t LEAD_OFF_MICROS = 100000, LIGHT_STALE_MICROS = 100000;
constexpr int32_t MISSING_LIGHT = -0x800000;

static QueueHandle_t queue;
static TaskHandle_t ecgTask;
static volatile uint32_t readyAt, leadOff, lightAt;
static volatile int32_t light[2] = {MISSING_LIGHT, MISSING_LIGHT};
static volatile bool isEcgStalled;

static void IRAM_ATTR onDataReady() {
  readyAt = micros();
  BaseType_t hasWoken = pdFALSE;
  vTaskNotifyGiveFromISR(ecgTask, &hasWoken);
  if (hasWoken) portYIELD_FROM_ISR();
}

static void sampleEcg(void*) {
  Sample sample = {0, ECG, ads1293::LEAD_COUNT, 3, {}};
  uint32_t lastReadyAt = readyAt, leadOffAt = readyAt, readyNumber = 0;
  ads1293::start();
  for (;;) {
    isEcgStalled = ulTaskNotifyTake(pdTRUE, pdMS_TO_TICKS(500)) == 0;
    const uint32_t thisReadyAt = readyAt, readAt = micros();
    // Even after a silence: reading lets the chip signal again.
    ads1293::readLeads(sample.counts);
    if (thisReadyAt == lastReadyAt) continue;
    // By the clock, since a chip that has not been read may not signal its next samples. A late read gets a later one.
    readyNumber += uint32_t((thisReadyAt - lastReadyAt) / ads1293::PERIOD_MICROS + 0.5f);
    lastReadyAt = thisReadyAt;
    sample.counter = readyNumber + uint32_t((readAt - thisReadyAt) / ads1293::PERIOD_MICROS);
    xQueueSend(queue, &sample, 0);
    if (readAt - leadOffAt < LEAD_OFF_MICROS) continue;
    leadOffAt = readAt;
    leadOff = ads1293::readLeadOff();
  }
}

inline void offer(const Sample& sample) { xQueueSend(queue, &sample, 0); }

// The MAX30102's own clock is too loose to count by, so its newest sample is taken on this one.
static void sampleSensors(void*) {
  static uint32_t tick = 0;
  tick++;
  if (HAS_DOPPLER) offer({tick, DOPPLER, 1, 2, {int32_t(analogReadMilliVolts(PIN_DOPPLER))}});
  if (tick % TICKS_PER_SLOW_SAMPLE != 0) return;
  const uint32_t counter = tick / TICKS_PER_SLOW_SAMPLE;
  if (HAS_MUSCLE) offer({counter, MUSCLE, 1, 2, {int32_t(analogReadMilliVolts(PIN_MUSCLE))}});
  const uint32_t readAt = lightAt;
  const bool isStale = uint32_t(micros() - readAt) > LIGHT_STALE_MICROS;
  if (HAS_MAX30102) offer({counter, LIGHT, 2, 3, {isStale ? MISSING_LIGHT : light[0], isStale ? MISSING_LIGHT : light[1]}});
}

// I2C is too slow for the timer, so the main loop calls this.
inline void fetchLight() {
  int32_t counts[2];
  if (!max30102::readNewest(counts)) return;
  light[0] = counts[0];
  light[1] = counts[1];
  lightAt = micros();
}

// Sample 0 of every stream is now.
inline void start() {
  queue = xQueueCreate(QUEUE_LENGTH, sizeof(Sample));
  pinMode(PIN_DATA_READY, INPUT_PULLUP);
  attachInterrupt(digitalPinToInterrupt(PIN_DATA_READY), onDataReady, FALLING);
  readyAt = micros();
  if (STREAM_COUNT > 1) {
    esp_timer_create_args_t arguments = {};
    arguments.callback = sampleSensors;
    esp_timer_handle_t timer;
    esp_timer_create(&arguments, &timer);
    esp_timer_start_periodic(timer, TIMER_MICROS);
  }
  xTaskCreatePinnedToCore(sampleEcg, "ecg", 4096, nullptr, configMAX_PRIORITIES - 1, &ecgTask, ARDUINO_RUNNING_CORE);
}

}  // namespace sampling
