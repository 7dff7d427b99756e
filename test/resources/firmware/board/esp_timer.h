#pragma once
#include "Arduino.h"

typedef void* esp_timer_handle_t;
struct esp_timer_create_args_t {
  void (*callback)(void*);
};

void esp_timer_create(const esp_timer_create_args_t*, esp_timer_handle_t*);
void esp_timer_start_periodic(esp_timer_handle_t, uint64_t micros);
