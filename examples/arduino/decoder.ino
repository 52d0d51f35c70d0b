/* Resets a TVP5150AM1, waits for its lock interrupt, and enables its outputs.
 * Wiring: --pins RESETB=4,INTREQ=2 */
#include <Wire.h>

const int RESET_PIN = 4, INTERRUPT_PIN = 2;
const int DECODER = 0x5C;
enum { MISC_CONTROLS = 0x03, STATUS_1 = 0x88, INTERRUPT_STATUS_A = 0xC0, INTERRUPT_ENABLE_A = 0xC1 };
enum { INTERRUPT_PIN_ON = 0x21, OUTPUTS_ON = 0x08, LOCK_INTERRUPT = 0x40, H_AND_V_LOCK = 0x06 };

volatile bool lockChanged = false;

void writeRegister(byte address, byte value)
{
    Wire.beginTransmission(DECODER);
    Wire.write(address);
    Wire.write(value);
    const byte error = Wire.endTransmission();
    if (error) {
        Serial.print(F("I2C error "));
        Serial.println(error);
    }
}

byte readRegister(byte address)
{
    Wire.beginTransmission(DECODER);
    Wire.write(address);
    Wire.endTransmission(false);
    return Wire.requestFrom(DECODER, 1) ? Wire.read() : 0;
}

void onInterrupt()
{
    lockChanged = true;
}

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    Wire.setClock(400000);

    pinMode(RESET_PIN, OUTPUT);
    digitalWrite(RESET_PIN, LOW);
    delay(20);
    digitalWrite(RESET_PIN, HIGH);
    delayMicroseconds(250); /* the chip does not answer for 200 us */

    writeRegister(MISC_CONTROLS, INTERRUPT_PIN_ON);
    attachInterrupt(digitalPinToInterrupt(INTERRUPT_PIN), onInterrupt, FALLING);
    writeRegister(INTERRUPT_ENABLE_A, LOCK_INTERRUPT);
}

void loop()
{
    if (lockChanged) {
        lockChanged = false;
        writeRegister(INTERRUPT_STATUS_A, LOCK_INTERRUPT);
        if ((readRegister(STATUS_1) & H_AND_V_LOCK) == H_AND_V_LOCK) {
            writeRegister(MISC_CONTROLS, INTERRUPT_PIN_ON | OUTPUTS_ON);
            Serial.println(String("locked after ") + millis() + " ms");
        }
    }
}
