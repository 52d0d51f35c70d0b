/* The defaults of a new project. Give others with -D, or in a header of this name. */
#ifndef TVPEMU_SDKCONFIG_H
#define TVPEMU_SDKCONFIG_H

#ifndef CONFIG_FREERTOS_HZ
#define CONFIG_FREERTOS_HZ 100
#endif

#endif
