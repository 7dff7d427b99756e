// Every frame goes to the serial port and, once a computer has connected, over Wi-Fi.
#pragma once
#include <Arduino.h>
#include <WiFi.h>

#include "config.h"

namespace links {

constexpr bool HAS_WIFI = sizeof(WIFI_PASSWORD) > 1;
static_assert(!HAS_WIFI || sizeof(WIFI_PASSWORD) > 8, "WIFI_PASSWORD needs 8 characters or more");

static WiFiServer server(TCP_PORT);
static WiFiClient client;

inline void start() {
  Serial.setTxBufferSize(8192);
  Serial.begin(BAUD);
  if (!HAS_WIFI) return;
  if (WIFI_JOINS) WiFi.begin(WIFI_NAME, WIFI_PASSWORD);
  else WiFi.softAP(WIFI_NAME, WIFI_PASSWORD);
  WiFi.setSleep(false);
  server.begin();
}

// A new connection takes the place of the last, which may have died unnoticed.
inline void tend() {
  if (!HAS_WIFI || !server.hasClient()) return;
  client.stop();
  client = server.accept();
  client.setNoDelay(true);
}

inline void send(const uint8_t* bytes, size_t length) {
  Serial.write(bytes, length);
  if (HAS_WIFI && client.connected() && client.write(bytes, length) != length) client.stop();
}

}  // namespace links
