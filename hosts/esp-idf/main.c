/* An archive member of its own, so that a program may bring another main. */
#include <freertos/FreeRTOS.h>

void app_main(void);

int main(void)
{
    app_main();
    vTaskDelete(NULL);
    return 0;
}
