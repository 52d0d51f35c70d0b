/* An archive member of its own, so that a program may bring another main. */
#include <Arduino.h>

int main()
{
    setup();
    for (;;) {
        loop();
        serialEventRun();
    }
}
