#include "tests/bridge/under_exec.h"

#include <string.h>
#include <unistd.h>

shell_result run_shell(const char *options, const char *script)
{
    write_whole_file(scratch("driver"), script, strlen(script));
    return shell("PATH=$PATH:/usr/sbin " EXEC "%s -- bash driver", options);
}

shell_result run_shell_as_user(const char *options, const char *script)
{
    write_whole_file(scratch("driver"), script, strlen(script));
    return shell_ok("own=$(mktemp -d /tmp/user-XXXXXX); trap 'rm -rf $own' EXIT;"
                    "cp $BUILD/tvpemu driver $own; [ ! -e program ] || cp program $own;"
                    "chmod -R a+rwX $own; cd $own; unset ASAN_OPTIONS UBSAN_OPTIONS;"
                    "PATH=$PATH:/usr/sbin %s ./" EXEC "%s -- bash -e driver",
                    geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : "",
                    options);
}

shell_result run_python(const char *options, const char *code)
{
    write_whole_file(scratch("code"), code, strlen(code));
    return shell_ok(
        "cat - code >driver.py <<'END'\n"
        "import errno, fcntl, os, select, signal, socket, stat, subprocess, time\n"
        "from smbus2 import SMBus, i2c_msg\n"
        "bus = SMBus(77)\n"
        "def fails(code, call, *args):\n"
        "    try: call(*args)\n"
        "    except OSError as error: assert error.errno == code, error\n"
        "    else: assert False, 'no error'\n"
        "def control(line): subprocess.run(['tvpemu', 'control', 'ctl', line], check=1)\n"
        "END\n"
        "EMULATOR=$$ exec " EXEC "--control ctl %s -- /usr/bin/python3 driver.py",
        options);
}

void compile_program(const char *flags, const char *code)
{
    write_whole_file(scratch("code"), code, strlen(code));
    shell_ok("(printf '#include <%%s.h>\\n' errno fcntl linux/gpio linux/i2c linux/i2c-dev poll "
             "signal stdio stdlib string sys/ioctl sys/prctl sys/time sys/wait unistd;"
             "echo '#define CHECK(x) if (!(x)) { perror(#x); exit(1); }'; cat code) >program.c;"
             "cc -D_GNU_SOURCE %s program.c -o program",
             flags);
}
