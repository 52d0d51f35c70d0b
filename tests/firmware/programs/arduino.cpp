#include <Wire.h>

#include "tests/firmware/programs/trials.h"

enum { RESET_PIN = 4, VSYNC_PIN = 2, HSYNC_PIN = 3 };

static int put(int device, int address, int value)
{
    Wire.beginTransmission(device);
    Wire.write(address);
    Wire.write(value);
    return Wire.endTransmission();
}

static int get(int address)
{
    Wire.beginTransmission(DECODER);
    Wire.write(address);
    Wire.endTransmission(false);
    Wire.requestFrom(DECODER, 1);
    return Wire.read();
}

static void wire_codes()
{
    Serial.print(put(DECODER, BRIGHTNESS, 1));
    Wire.begin();
    Serial.print(put(DECODER, BRIGHTNESS, 1));
    Serial.print(put(DECODER + 1, BRIGHTNESS, 1));
    Wire.beginTransmission(DECODER);
    for (int i = 0; i <= BUFFER_LENGTH; i++) {
        Wire.write(0);
    }
    Serial.print(Wire.endTransmission());
    Wire.setWireTimeout(1);
    Serial.print(put(DECODER, BRIGHTNESS, 2));
    Serial.println(Wire.getWireTimeoutFlag());
}

static void swapped_pins()
{
    Wire.begin(SCL, SDA);
    Serial.println(put(DECODER, BRIGHTNESS, 1));
}

static void reset_pin()
{
    Wire.begin();
    put(DECODER, BRIGHTNESS, 0x12);
    Serial.println(get(BRIGHTNESS), HEX);
    pinMode(RESET_PIN, OUTPUT);
    Serial.println(get(BRIGHTNESS));
    digitalWrite(RESET_PIN, HIGH);
    delay(1);
    Serial.println(get(BRIGHTNESS), HEX);
}

static void start_syncs()
{
    Wire.begin();
    put(DECODER, MISC_CONTROLS, ALL_OUTPUTS_ON);
    while (millis() < 200) {
    }
}

static volatile int fields, lines, lines_at[4];

static void count_field()
{
    lines_at[fields % 4] = lines;
    fields = fields + 1;
}

static void interrupts_and_pulses()
{
    start_syncs();
    Serial.println((pulseIn(VSYNC_PIN, HIGH) + 32) / 64);
    attachInterrupt(VSYNC_PIN, count_field, RISING);
    attachInterrupt(
        HSYNC_PIN, [] { lines = lines + 1; }, FALLING);
    while (fields < 3) {
    }
    Serial.println(lines_at[2] - lines_at[0]);
    noInterrupts();
    delayMicroseconds(45000);
    const int while_masked = fields;
    interrupts();
    Serial.printf("%d %d\n", while_masked, fields);
}

/* Only a loop of its own times this master. */
static void set_wire(uint8_t pin, bool high)
{
    pinMode(pin, high ? INPUT : OUTPUT);
    for (volatile int i = 0; i < 60; i = i + 1) {
    }
    while (pin == SCL && high && !digitalRead(SCL)) {
    }
}

static void bit_banging()
{
    set_wire(SDA, false);
    for (const int value : {DECODER << 1, +BRIGHTNESS, 0x5A}) {
        for (int i = 8; i >= 0; i--) {
            set_wire(SCL, false);
            set_wire(SDA, (value << 1 | 1) >> i & 1);
            set_wire(SCL, true);
        }
        Serial.print(digitalRead(SDA));
    }
    set_wire(SCL, false);
    set_wire(SDA, false);
    set_wire(SCL, true);
    set_wire(SDA, true);
    Wire.begin();
    Serial.println(get(BRIGHTNESS), HEX);
}

static void printing()
{
    String text = " Lock ";
    text.trim();
    Serial.println("x" + text.substring(1, 3) + 7 + 'c' + String(171, HEX) + 1.5);
    Serial.println(-1, HEX);
    Serial.println(byte{5}, BIN);
    Serial.println(1.23456, 4);
    Serial.println(F("flash"));
    Serial.println(map(5, 0, 10, 0, 100) + min(3, 4L) + constrain(9, 0, 5));
    Serial.begin(9600);
    const unsigned long start = millis();
    Serial.println("123456789");
    Serial.flush();
    Serial.println(millis() - start);
}

static void avr_calls()
{
    char text[16];
    Wire.begin();
    Wire.requestFrom(DECODER, 2, DEVICE_ID, 1, true);
    const byte high = Wire.read();
    Serial.print(itoa(word(high, Wire.read()), text, HEX));
    Serial.print(dtostrf(-1.26, 6, 1, text));
    String words = "a-b-c";
    words.replace("-", "--");
    words.remove(0, 1);
    words.toCharArray(text, 6);
    Serial.print(text);
    const unsigned long start = micros();
    _delay_ms(1.5);
    Serial.printf(" %lu %lu", (micros() - start) / 100, F_CPU);
}

static void endless()
{
    for (;;) {
    }
}

void setup()
{
    TRY(endless);
    TRY(wire_codes);
    TRY(swapped_pins);
    TRY(reset_pin);
    TRY(interrupts_and_pulses);
    TRY(bit_banging);
    TRY(printing);
    TRY(avr_calls);
    if (!is_trial("empty_loop")) {
        exit(0);
    }
}

void loop()
{
}
