/* Under `tvpemu exec`, the bus is a file as Linux's i2c-dev is, for any kind of program. */
#include "tests/bridge/under_exec.h"

static const char reads_id[] =
    "int id(int bus, unsigned char address) {\n"
    "    unsigned char value = 0;\n"
    "    struct i2c_msg parts[] = {{0x5c, 0, 1, &address}, {0x5c, I2C_M_RD, 1, &value}};\n"
    "    return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){parts, 2}) < 0 ? -1 : value;\n"
    "}\n"
    "int main(void) {\n"
    "    prctl(PR_SET_DUMPABLE, 0);\n"
    "    for (int i = 0; i < 99; i++) CHECK(open(\"/dev/tvpemu-absent\", O_RDONLY) < 0)\n"
    "    int first = open(\"/dev/i2c-77\", O_RDWR), bus = dup(first), status = 0;\n"
    "    CHECK(ioctl(first, I2C_SLAVE, 0x5c) == 0 && close(first) == 0)\n"
    "    CHECK(ioctl(bus, I2C_RDWR, 8) < 0 && errno == EFAULT)\n"
    "    CHECK(write(bus, (void *)8, 1) < 0 && errno == EFAULT)\n"
    "    FILE *stream = fdopen(bus, \"r+\");\n"
    "    CHECK(!setvbuf(stream, 0, _IONBF, 0) && fputc(0x80, stream) > 0 && fgetc(stream) == "
    "0x51)\n"
    "    pid_t child = fork();\n"
    "    for (int i = 0; i < 50; i++) CHECK(id(bus, child ? 0x80 : 0x81) == (child ? 0x51 : "
    "0x50))\n"
    "    if (!child) _exit(0);\n"
    "    CHECK(wait(&status) == child && status == 0)\n"
    "    puts(\"done\");\n"
    "}\n";

static const struct {
    const char *flags;
    const char *command;
    const char *words;
} programs[] = {
    {"-w -static", "./program", "done"},
    {"-w -fsanitize=address,undefined", "./program", "done"},
    {"-w",
     "/usr/bin/python3 -c 'import smbus2; print(smbus2.SMBus(77).read_byte_data(92, 128), "
     "\"done\")'",
     "81"},
    {"-w", "strace -e ioctl ./program 2>&1", "0x5c)"},
    {"-w -g", "HOME=. gdb -q -batch -ex 'b id' -ex run -ex finish -ex d -ex c ./program", "= 81"},
};

START_TEST(any_program_reaches_the_chip_without_root)
{
    compile_program(programs[_i].flags, reads_id);
    const shell_result result = run_shell_as_user("", programs[_i].command);
    assert_contains(result.out, programs[_i].words);
    assert_contains(result.out, "done");
}
END_TEST

START_TEST(the_descriptor_behaves_as_a_character_device)
{
    run_python(
        "", "info = os.fstat(bus.fd)\n"
            "assert stat.S_ISCHR(info.st_mode) and info.st_rdev == os.makedev(89, 77)\n"
            "assert os.path.samestat(info, os.stat('/dev/i2c-77')) and not os.isatty(bus.fd)\n"
            "fails(errno.ENOTTY, fcntl.ioctl, bus.fd, 0x541b, b'FIONREAD')\n"
            "fails(errno.ESPIPE, os.lseek, bus.fd, 0, 0)\n"
            "assert select.select([bus.fd], [bus.fd], [], 0) == ([bus.fd], [bus.fd], [])\n"
            "fails(errno.EINVAL, os.sendfile, bus.fd, os.open('code', 0), 0, 1)\n"
            "reader, writer = os.open('/dev/i2c-77', 0), os.open('/dev/i2c-77', os.O_WRONLY)\n"
            "fails(errno.EBADF, os.write, reader, b'a'); fails(errno.EBADF, os.read, writer, 1)\n"
            "os.set_blocking(writer, False); assert not os.get_inheritable(writer)\n"
            "assert fcntl.fcntl(writer, fcntl.F_GETFL) == os.O_WRONLY | os.O_NONBLOCK\n"
            "fcntl.ioctl(writer, 0x0703, 0x5c)\n"
            "subprocess.run(['/bin/echo', '-ne', r'\\x09\\x46'], stdout=writer, check=1)\n"
            "assert bus.read_byte_data(0x5c, 9) == 0x46\n"
            "fails(errno.EEXIST, os.open, '/dev/i2c-77', os.O_CREAT | os.O_EXCL)\n"
            "fails(errno.ENOTDIR, os.open, '/dev/i2c-77/', 0)\n"
            "for _ in range(2000): os.close(os.open('/dev/i2c-77', 0))\n"
            "assert len(os.listdir(f'/proc/{os.environ[\"EMULATOR\"]}/fd')) < 50\n");
}
END_TEST

START_TEST(every_spelling_of_the_name_is_the_chip)
{
    run_python("", "os.symlink('/dev', 'folder'); os.symlink('folder/i2c-77', 'link')\n"
                   "def is_chip(path, **how):\n"
                   "    file = os.open(path, os.O_RDWR, **how); fcntl.ioctl(file, 0x0703, 0x5c)\n"
                   "    os.write(file, b'\\x80'); assert os.read(file, 1) == b'Q', path\n"
                   "for path in 'link', '//dev/./i2c-77', '/proc/self/root/dev/../dev/i2c-77',"
                   " f'/dev/fd/{bus.fd}': is_chip(path)\n"
                   "is_chip('i2c-77', dir_fd=os.open('/dev', os.O_RDONLY))\n"
                   "try: os.mknod('twin', stat.S_IFCHR | 0o600, os.makedev(89, 77))\n"
                   "except PermissionError: pass\n"
                   "else: is_chip('twin')\n"
                   "os.unlink('link'); fails(errno.EPERM, os.unlink, '/dev/i2c-77')\n"
                   "os.chdir('/dev'); is_chip('i2c-77')\n");
}
END_TEST

START_TEST(the_rest_of_dev_and_sys_is_the_machines)
{
    shell_ok("ls /dev /sys/class/mem >outside");
    const shell_result result = run_shell(
        "--quiet", "ls /dev /sys/class/mem | diff outside - | grep '^[<>]'; echo /dev/i2c-7[7]\n"
                   "ls -l /dev/i2c-77 | cut -c1; cat /sys/class/i2c-dev/i2c-77/{name,dev}\n"
                   "realpath /sys/dev/char/$(</sys/bus/gpio/devices/gpiochip77/dev)/subsystem");
    ck_assert_str_eq(result.out,
                     "> gpiochip77\n> i2c-77\n/dev/i2c-77\nc\ntvpemu\n89:77\n/sys/bus/gpio\n");
    ck_assert_str_eq(result.err, "");
}
END_TEST

START_TEST(open_files_are_known_by_their_names)
{
    run_python("", "assert os.path.realpath(f'/dev/fd/{bus.fd}') == '/dev/i2c-77'\n"
                   "subprocess.run(['cp', '/sys/class/i2c-dev/i2c-77/name', 'copy'], check=1)\n"
                   "assert open('copy').read() == 'tvpemu\\n'\n");
}
END_TEST

/* As Go does it, without O_DIRECTORY. */
START_TEST(a_listing_that_is_left_does_not_spoil_the_next)
{
    compile_program("-w", "#include <dirent.h>\n"
                          "int main(void) {\n"
                          "    for (int i = 0; i < 2; i++) {\n"
                          "        char names[4096];\n"
                          "        int folder = open(\"/dev\", O_RDONLY);\n"
                          "        long size = getdents64(folder, names, sizeof names);\n"
                          "        CHECK(memmem(names, size, \"i2c-77\", 6) && !close(folder))\n"
                          "    }\n"
                          "}\n");
    shell_ok(EXEC "-- ./program");
}
END_TEST

START_TEST(flock_shares_the_bus)
{
    const shell_result result =
        run_shell("--quiet", "exec 3</dev/i2c-77; flock 3; flock -n /dev/i2c-77 true || echo busy\n"
                             "flock -w 0.05 /dev/i2c-77 true || echo timed out\n"
                             "flock /dev/i2c-77 echo second 3<&- & sleep 0.05; echo first\n"
                             "exec 3<&-; wait");
    ck_assert_str_eq(result.out, "busy\ntimed out\nfirst\nsecond\n");
}
END_TEST

START_TEST(a_signal_never_repeats_a_transfer)
{
    compile_program("", "void tick(int number) {}\n"
                        "int main(void) {\n"
                        "    int bus = open(\"/dev/i2c-77\", O_RDWR);\n"
                        "    CHECK(ioctl(bus, I2C_SLAVE, 0x5c) == 0 && !signal(SIGALRM, tick))\n"
                        "    setitimer(ITIMER_REAL, &(struct itimerval){{0, 300}, {0, 300}}, 0);\n"
                        "    for (int i = 0; i < 300; i++) CHECK(write(bus, \"\\11\\1\", 2) == 2)\n"
                        "}\n");
    ck_assert_str_eq(shell_ok(EXEC "--record run.i2c -- ./program && grep -c '^w 09' run.i2c").out,
                     "300\n");
}
END_TEST

#ifdef __x86_64__
/* signal(7): without SA_RESTART a handler interrupts the calls that wait, and no others. */
static const char has_timer[] =
    "#include <semaphore.h>\n"
    "#include <sys/socket.h>\n"
    "#include <sys/stat.h>\n"
    "volatile int ticks;\n"
    "void tick(int number) { ticks++; }\n"
    "void start(void) { setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, 0); }\n"
    "int main(void) {\n"
    "    int bus = open(\"/dev/i2c-77\", O_RDWR), ends[2], pair[2];\n"
    "    struct sigaction action = {.sa_handler = tick}, saved;\n"
    "    char byte;\n"
    "    sem_t never;\n"
    "    CHECK(!pipe(ends) && !socketpair(AF_UNIX, SOCK_STREAM, 0, pair) && !mkfifo(\"f\", 0600))\n"
    "    CHECK(!sigaction(SIGALRM, &action, 0) && !sem_init(&never, 0, 0))\n"
    "    for (start(); ticks < 100;) {\n"
    "        int file = open(\"program.c\", O_RDONLY);\n"
    "        CHECK(read(file, &byte, 1) == 1 && !close(file) && !access(\"/\", R_OK))\n"
    "        CHECK(ioctl(bus, I2C_SLAVE, 0x5c) == 0 && read(bus, &byte, 1) == 1)\n"
    "    }\n"
    "    CHECK(!sigaction(SIGALRM, 0, &saved) && !sigaction(SIGALRM, &saved, 0))\n"
    "    CHECK(read(ends[0], &byte, 1) < 0 && errno == EINTR)\n"
    "    CHECK(recv(pair[0], &byte, 1, 0) < 0 && errno == EINTR)\n"
    "    CHECK(open(\"f\", O_RDONLY) < 0 && errno == EINTR)\n"
    "    CHECK(sem_wait(&never) < 0 && errno == EINTR)\n"
    "    if (!fork()) {\n"
    "        start();\n"
    "        CHECK(read(ends[0], &byte, 1) < 0 && errno == EINTR)\n"
    "        for (ticks = 0; ticks < 20;) pause();\n"
    "        _exit(write(ends[1], \"a\", 1));\n"
    "    }\n"
    "    action.sa_flags = SA_RESTART;\n"
    "    CHECK(!sigaction(SIGALRM, &action, 0) && read(ends[0], &byte, 1) == 1)\n"
    "    puts(\"done\");\n"
    "}\n";

START_TEST(a_timer_interrupts_only_what_linux_would)
{
    compile_program(_i ? "-w -static" : "-w", has_timer);
    ck_assert_str_eq(
        run_shell_as_user("--quiet", "echo a >program.c; timeout -s KILL 30 ./program").out,
        "done\n");
}
END_TEST
#endif

START_TEST(jobs_that_end_do_not_interrupt_a_shells_tests)
{
    const shell_result result = shell_ok(
        EXEC "--quiet -- dash -c 'for i in $(seq 200); do /bin/true & test -e / && test -e / ||"
             " echo missing; done; wait'");
    ck_assert_str_eq(result.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_program_reaches_the_chip_without_root, 0, COUNT(programs));
    tcase_add_test(tests, the_descriptor_behaves_as_a_character_device);
    tcase_add_test(tests, every_spelling_of_the_name_is_the_chip);
    tcase_add_test(tests, the_rest_of_dev_and_sys_is_the_machines);
    tcase_add_test(tests, open_files_are_known_by_their_names);
    tcase_add_test(tests, a_listing_that_is_left_does_not_spoil_the_next);
    tcase_add_test(tests, flock_shares_the_bus);
    tcase_add_test(tests, a_signal_never_repeats_a_transfer);
#ifdef __x86_64__
    tcase_add_loop_test(tests, a_timer_interrupts_only_what_linux_would, 0, 2);
#endif
    tcase_add_test(tests, jobs_that_end_do_not_interrupt_a_shells_tests);
}
