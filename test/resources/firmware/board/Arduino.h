// As much of the ESP32's Arduino core and FreeRTOS as the firmware uses. board.cpp implements it.
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define IRAM_ATTR
#define portYIELD_FROM_ISR() ((void)0)
#define pdMS_TO_TICKS(ms) (ms)
enum { LOW, HIGH, OUTPUT, INPUT_PULLUP, FALLING, MSBFIRST, SPI_MODE0 };
enum { pdFALSE, pdTRUE, ARDUINO_RUNNING_CORE = 1, configMAX_PRIORITIES = 25 };
typedef int BaseType_t;
typedef void* TaskHandle_t;
typedef struct Queue* QueueHandle_t;

uint32_t micros(), millis(), esp_random(), analogReadMilliVolts(int pin);
void delay(uint32_t ms), pinMode(int pin, int mode), digitalWrite(int pin, int level);
inline int digitalPinToInterrupt(int pin) { return pin; }
void attachInterrupt(int pin, void (*handler)(), int edge);

QueueHandle_t xQueueCreate(size_t length, size_t itemBytes);
BaseType_t xQueueSend(QueueHandle_t, const void* item, int ticks), xQueueReceive(QueueHandle_t, void* item, int ticks);
void xTaskCreatePinnedToCore(void (*task)(void*), const char*, int, void*, int, TaskHandle_t*, int);
void vTaskNotifyGiveFromISR(TaskHandle_t, BaseType_t* hasWoken);
uint32_t ulTaskNotifyTake(BaseType_t clears, uint32_t ticks);

extern struct SerialPort {
  void setTxBufferSize(size_t) {}
  void begin(long) {}
  size_t write(const uint8_t* bytes, size_t length);
} Serial;
