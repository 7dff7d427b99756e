// Runs the firmware for three simulated seconds on a board wired as docs/devices.md says. What it sends by serial
// port goes to standard output, and by Wi-Fi to standard error. The argument names a mishap.
#include <cstdlib>
#include <cstring>
#include <string>

#include "chips.h"
#include "pinard_esp32.ino"

SerialPort Serial;
SpiBus SPI;
I2cBus Wire;
Radio WiFi;

struct Queue {
  size_t length, itemBytes;
  std::deque<std::string> items;
};

namespace {

constexpr uint64_t STEP_MICROS = 10, RUN_MICROS = 3000000;
// The 32-bit clock wraps during the run.
constexpr uint32_t CLOCK_AT_POWER_UP = 0xFFFFFFFF - 1500000;
constexpr int QUIET_SAMPLES = 6;

std::string mishap;
std::vector<Ads1293> chips;
Max30102 finger;
uint64_t now, timerMicros;
int selected = -1, sampleNumber, lightNumber, i2cBytes, notifications;
uint8_t i2cAddress;
bool isDataWaiting;
void (*onFalling)();
void (*onTimer)(void*);
void (*task)(void*);

double seconds() { return now / 1e6; }

void convertEcg() {
  const Ads1293& first = chips[0];
  const double due = (sampleNumber + 1) * first.periodSeconds(0);
  if (!first.isConverting() || (first.registers[0x12] & 0x06) != 0x04 || seconds() < due) return;
  const bool isLeading = first.registers[0x12] & 1 && first.registers[0x28] == 0x08;
  const Electrode off = seconds() < 2 ? NONE : mishap == "LL off" ? LL : mishap == "V1 off" ? V1 : mishap == "V5 off" ? V5 : NONE;
  for (Ads1293& chip : chips) {
    bool isInStep = &chip == &first || (isLeading && chip.registers[0x12] == 0x06 && chip.registers[0x28] == 0x40);
    for (int channel = 0; channel < 3; channel++) isInStep = isInStep && chip.periodSeconds(channel) == first.periodSeconds(0);
    if (chip.isConverting() && isInStep) chip.convert(due, first.wilsonVolts(due), off);
  }
  // The line stays low until the sample is read.
  if (++sampleNumber <= QUIET_SAMPLES || first.registers[0x27] != 0x08 || isDataWaiting) return;
  isDataWaiting = true;
  if (onFalling && mishap != "no DRDYB") onFalling();
}

void step() {
  now += STEP_MICROS;
  if (now > RUN_MICROS) std::exit(0);
  convertEcg();
  if (finger.isRunning() && seconds() >= lightNumber * finger.periodSeconds()) finger.convert(seconds()), lightNumber++;
  if (timerMicros && now % timerMicros == 0) onTimer(nullptr);
  const bool isLinkBlocked = mishap == "blocked link" && seconds() > 0.2 && seconds() < 2.4;
  if (now % 1000 == 0 && !isLinkBlocked) loop();
}

}  // namespace

uint32_t micros() { return CLOCK_AT_POWER_UP + now; }
uint32_t millis() { return now / 1000; }
uint32_t esp_random() { return 0x5EED; }
uint32_t analogReadMilliVolts(int pin) { return std::lround(1500 + 1000 * std::sin(2 * M_PI * (pin == 35 ? 200 : 2) * seconds())); }
void delay(uint32_t) {}
void pinMode(int, int) {}
void digitalWrite(int pin, int level) { selected = level == HIGH ? -1 : pin == 5 ? 0 : pin == 25 ? 1 : pin == 26 ? 2 : -1; }
void attachInterrupt(int pin, void (*handler)(), int edge) { onFalling = pin == 4 && edge == FALLING ? handler : nullptr; }
size_t SerialPort::write(const uint8_t* bytes, size_t length) { return fwrite(bytes, 1, length, stdout); }

// It takes a part at a time. While the computer is out of reach, a call that may wait stops loop() for good.
int lwip_send(int, const void* bytes, size_t length, int flags) {
  if (mishap != "Wi-Fi gone" || seconds() < 0.5 || seconds() > 2.5) return fwrite(bytes, 1, length < 300 ? length : 300, stderr);
  if (!(flags & MSG_DONTWAIT)) std::exit(0);
  errno = EAGAIN;
  return -1;
}

void SpiBus::transfer(void* bytes, uint32_t length) {
  uint8_t* data = static_cast<uint8_t*>(bytes);
  if (selected == 0 && data[0] == 0xD0) isDataWaiting = false;
  if (selected >= 0 && selected < int(chips.size())) chips[selected].transfer(data, length);
  else std::memset(data, 0xFF, length);
}

void I2cBus::beginTransmission(uint8_t address) { i2cAddress = address, i2cBytes = 0; }
void I2cBus::write(uint8_t byte) { (i2cBytes++ ? finger.registers[finger.pointer++] : finger.pointer) = byte; }
uint8_t I2cBus::endTransmission(bool) { return i2cAddress == 0x57 && mishap != "no finger sensor" ? 0 : 2; }
uint8_t I2cBus::requestFrom(uint8_t address, uint8_t length) { return address == 0x57 ? length : 0; }
int I2cBus::read() { return finger.read(); }

void esp_timer_create(const esp_timer_create_args_t* arguments, esp_timer_handle_t*) { onTimer = arguments->callback; }
void esp_timer_start_periodic(esp_timer_handle_t, uint64_t period) { timerMicros = period; }

QueueHandle_t xQueueCreate(size_t length, size_t itemBytes) { return new Queue{length, itemBytes, {}}; }
BaseType_t xQueueSend(QueueHandle_t queue, const void* item, int) {
  if (queue->items.size() == queue->length) return pdFALSE;
  queue->items.emplace_back(static_cast<const char*>(item), queue->itemBytes);
  return pdTRUE;
}
BaseType_t xQueueReceive(QueueHandle_t queue, void* item, int) {
  if (queue->items.empty()) return pdFALSE;
  std::memcpy(item, queue->items.front().data(), queue->itemBytes);
  queue->items.pop_front();
  return pdTRUE;
}

void xTaskCreatePinnedToCore(void (*body)(void*), const char*, int, void*, int, TaskHandle_t*, int) { task = body; }
void vTaskNotifyGiveFromISR(TaskHandle_t, BaseType_t*) { notifications++; }

// The rest of the board runs while the firmware's one task waits.
uint32_t ulTaskNotifyTake(BaseType_t, uint32_t ticks) {
  for (const uint64_t until = now + 1000 * ticks; !notifications && now < until;) step();
  if (mishap == "late task" && sampleNumber == 1000) {
    for (const uint64_t until = now + 4000; now < until;) step();
  }
  const int count = notifications;
  notifications = 0;
  return count;
}

int main(int argumentCount, char** arguments) {
  mishap = argumentCount > 1 ? arguments[1] : "";
  if (ADS1293_COUNT == 1) chips = {Ads1293({RA, LA, LL, NONE, V1})};
  else chips = {Ads1293({RA, LA, LL}), Ads1293({V1, V2, V3, WILSON}), Ads1293({V4, V5, V6, WILSON})};
  if (mishap == "last chip absent") chips.back().registers[0x40] = 0xFF;
  for (Ads1293& chip : chips) chip.registers[0x00] = mishap == "left converting";
  fputs("ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n", stdout);
  setup();
  if (task) task(nullptr);
  for (;;) step();
}
