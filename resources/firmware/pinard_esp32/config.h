// What is fitted, and where. This is the only file to edit. docs/devices.md has the wiring table.
#pragma once

// 1 for leads I, II and V1 on 5 electrodes; 3 for the 12-lead set on 10.
#ifndef ADS1293_COUNT
#define ADS1293_COUNT 1
#endif

// 1 for each sensor that is fitted.
#ifndef HAS_MAX30102
#define HAS_MAX30102 0
#endif
#ifndef HAS_MUSCLE
#define HAS_MUSCLE 0
#endif
#ifndef HAS_DOPPLER
#define HAS_DOPPLER 0
#endif

// Wi-Fi stays off until it has a password, of 8 characters or more.
#ifndef WIFI_PASSWORD
#define WIFI_PASSWORD ""
#endif
#define WIFI_NAME "Pinard"
// 0 makes a network of that name, on which the board is 192.168.4.1; 1 joins an existing one.
#define WIFI_JOINS 0

constexpr int TCP_PORT = 7070;
constexpr long BAUD = 921600;

constexpr int PIN_SCLK = 18;
constexpr int PIN_MISO = 19;
constexpr int PIN_MOSI = 23;
constexpr int PIN_CHIP_SELECT[3] = {5, 25, 26};
constexpr int PIN_DATA_READY = 4;
constexpr int PIN_SDA = 21;
constexpr int PIN_SCL = 22;
// On the first converter: the second cannot be read while Wi-Fi is on.
constexpr int PIN_MUSCLE = 34;
constexpr int PIN_DOPPLER = 35;
