// The streams that this build sends, and the descriptor that tells the computer so.
#pragma once
#include "ads1293.h"
#include "config.h"

// A stream that is not fitted takes no number.
constexpr uint8_t ECG = 0;
constexpr uint8_t LIGHT = ECG + HAS_MAX30102;
constexpr uint8_t MUSCLE = LIGHT + HAS_MUSCLE;
constexpr uint8_t DOPPLER = MUSCLE + HAS_DOPPLER;
constexpr int STREAM_COUNT = DOPPLER + 1;

struct Sample {
  uint32_t counter;
  uint8_t stream, channelCount, sampleBytes;
  int32_t counts[ads1293::LEAD_COUNT];
};

// 12150000 counts span twice the 2.4 V reference, over the gain of 3.5.
#define LEAD(label, electrodes) \
  "{\"label\":\"" label "\",\"role\":\"abdominal\",\"unit\":\"uV\",\"gain\":8.859375,\"adcBits\":24," \
  "\"electrodes\":[" electrodes "]}"
#define CHEST_LEAD(label) "," LEAD(label, "\"" label "\"")
#define SENSOR(label, role, unit) "{\"label\":\"" label "\",\"role\":\"" role "\",\"unit\":\"" unit "\",\"gain\":1}"
#define STREAM(rateHz, sampleBytes) "{\"rateHz\":" #rateHz ",\"sampleBytes\":" #sampleBytes ",\"channels\":["

constexpr char DESCRIPTOR[] =
    "{\"device\":\"Pinard ESP32\",\"electrodes\":[\"RA\",\"LA\",\"LL\",\"V1\""
#if ADS1293_COUNT == 3
    ",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\""
#endif
    "],\"streams\":[" STREAM(853.3333333333334, 3)
    LEAD("I", "\"LA\",\"RA\"") "," LEAD("II", "\"LL\",\"RA\"") CHEST_LEAD("V1")
#if ADS1293_COUNT == 3
    CHEST_LEAD("V2") CHEST_LEAD("V3") CHEST_LEAD("V4") CHEST_LEAD("V5") CHEST_LEAD("V6")
#endif
    "]}"
#if HAS_MAX30102
    "," STREAM(100, 3) SENSOR("PPG red", "ppg", "nd") "," SENSOR("PPG IR", "ppg", "nd") "]}"
#endif
#if HAS_MUSCLE
    "," STREAM(100, 2) SENSOR("Muscle", "muscle", "mV") "]}"
#endif
#if HAS_DOPPLER
    "," STREAM(2000, 2) SENSOR("Doppler", "doppler", "mV") "]}"
#endif
    "]}";
