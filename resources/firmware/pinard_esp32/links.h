// Every frame goes to the serial port and, once a computer has connected, over Wi-Fi.
#pragma once
#include <Arduino.h>
#include <WiFi.h>
#include <errno.h>
#include <lwip/sockets.h>
#include <string.h>

#include "config.h"

namespace links {

constexpr bool HAS_WIFI = sizeof(WIFI_PASSWORD) > 1;
static_assert(!HAS_WIFI || sizeof(WIFI_PASSWORD) > 8, "WIFI_PASSWORD needs 8 characters or more");

static WiFiServer server(TCP_PORT);
static WiFiClient client;
// What Wi-Fi has not taken yet: over half a second with every sensor fitted.
static uint8_t unsent[HAS_WIFI ? 24576 : 1];
static size_t unsentLength;

inline void start() {
  Serial.setTxBufferSize(8192);
  Serial.begin(BAUD);
  if (!HAS_WIFI) return;
  if (WIFI_JOINS) WiFi.begin(WIFI_NAME, WIFI_PASSWORD);
  else WiFi.softAP(WIFI_NAME, WIFI_PASSWORD);
  WiFi.setSleep(false);
  server.begin();
}

// client.write would wait up to 10 s for a computer that has vanished, and so stop the cable too.
inline void sendUnsent() {
  if (unsentLength == 0) return;
  const int sent = lwip_send(client.fd(), unsent, unsentLength, MSG_DONTWAIT);
  if (sent >= 0) {
    unsentLength -= sent;
    memmove(unsent, unsent + sent, unsentLength);
  } else if (errno != EAGAIN && errno != ENOMEM) {
    unsentLength = 0;
    client.stop();
  }
}

// A new connection takes the place of the last, which may have died unnoticed.
inline void tend() {
  if (!HAS_WIFI) return;
  if (server.hasClient()) {
    client.stop();
    client = server.accept();
    client.setNoDelay(true);
    unsentLength = 0;
  }
  sendUnsent();
}

// A frame that finds no room is left out whole, and shows on the computer as a gap.
inline void send(const uint8_t* bytes, size_t length) {
  Serial.write(bytes, length);
  if (!HAS_WIFI || !client.connected() || length > sizeof unsent - unsentLength) return;
  memcpy(unsent + unsentLength, bytes, length);
  unsentLength += length;
}

}  // namespace links
