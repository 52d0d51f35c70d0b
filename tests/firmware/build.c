#include "tests/firmware/build.h"

shell_result build_firmware(const char *host, const char *arguments)
{
    return shell(
        "export PKG_CONFIG_PATH=$BUILD/firmware/lib/pkgconfig;"
        "%s -Wall -Wextra -Werror %s -x none $(pkg-config --cflags --libs tvpemu-%s) -o firmware",
        EXAMPLE_COMPILER, arguments, host);
}

void assert_trial(const char *host, const firmware_trial *trial)
{
    const shell_result result =
        shell("TRIAL=%s TVPEMU_OPTIONS=\"%s\" timeout -s KILL 60 $BUILD/firmware/trials/%s",
              trial->name, trial->options, host);
    ck_assert_msg(result.status == trial->status, "%s: status %d\n%.500s\n%.1500s", trial->name,
                  result.status, result.out, result.err);
    ck_assert_str_eq(result.out, trial->out);
    assert_contains(result.err, trial->err);
}
