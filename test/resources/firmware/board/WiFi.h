#pragma once
#include "Arduino.h"

struct WiFiClient {
  bool isOpen = false;
  bool connected() { return isOpen; }
  void stop() { isOpen = false; }
  void setNoDelay(bool) {}
  int fd() { return isOpen ? 3 : -1; }
};

// One computer connects, as soon as it listens.
struct WiFiServer {
  bool isCalled = false;
  WiFiServer(int) {}
  void begin() { isCalled = true; }
  bool hasClient() { return isCalled; }
  WiFiClient accept() {
    isCalled = false;
    return {true};
  }
};

extern struct Radio {
  void begin(const char*, const char*) {}
  void softAP(const char*, const char*) {}
  void setSleep(bool) {}
} WiFi;
