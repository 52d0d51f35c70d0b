#include "tools/bridge/exec/device.h"

#include <errno.h>
#include <ftw.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/bridge/exec/placeholder.h"
#include "tools/bridge/exec/preload.h"
#include "tools/bridge/exec/testbed.h"
#include "util/memory.h"

/* umockdev puts a socket 45 characters deep in the folder, and a socket's path has 107. */
enum { MAX_TMPDIR_LENGTH = 40, PATH_BYTES = 128 };

/* Mapped at one address in both processes. A byte on the socket passes it from one to the other. */
typedef struct {
    bool started;
    error failure;
    char root[PATH_BYTES];
    device_request request;
    uint8_t data[I2C_DEV_MAX_MESSAGES][I2C_DEV_MAX_BYTES];
} mailbox;

struct i2c_device {
    i2c_adapter adapter; /* the server's, and first for it to find the rest */
    mailbox *box;
    int socket;
    pid_t server;
    char folder[PATH_BYTES];
    char path[32];
    placeholder file;
};

static bool ring(int socket)
{
    return TEMP_FAILURE_RETRY(send(socket, "", 1, MSG_NOSIGNAL)) == 1;
}

static bool await_ring(int socket)
{
    char byte = 0;
    return TEMP_FAILURE_RETRY(recv(socket, &byte, 1, 0)) == 1;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info;
    (void)type;
    (void)walk;
    remove(path);
    return 0;
}

static void remove_folder(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

/* ---- In the server ------------------------------------------------------------------------ */

static int forward_transfer(i2c_adapter *adapter, struct i2c_msg *messages, unsigned count)
{
    const i2c_device *device = (const i2c_device *)adapter;
    device_request *request = &device->box->request;
    request->count = count;
    request->timeout_us = adapter->timeout_us;
    for (unsigned i = 0; i < count; i++) {
        request->messages[i] = messages[i];
        request->messages[i].buf = device->box->data[i];
        if (messages[i].len > 0) {
            memcpy(device->box->data[i], messages[i].buf, messages[i].len);
        }
    }
    if (!ring(device->socket) || !await_ring(device->socket)) {
        return -ENODEV;
    }
    for (unsigned i = 0; i < count && request->result == 0; i++) {
        messages[i].len = request->messages[i].len;
        if ((messages[i].flags & I2C_M_RD) && messages[i].len > 0) {
            memcpy(messages[i].buf, device->box->data[i], messages[i].len);
        }
    }
    return request->result;
}

static _Noreturn void serve(i2c_device *device, unsigned bus_number)
{
    /* Out of the terminal's reach: a program may still want the bus after Ctrl-C. */
    setsid();
    signal(SIGPIPE, SIG_IGN);
    setenv("TMPDIR", device->folder, 1);
    device->adapter =
        (i2c_adapter){.transfer = forward_transfer, .timeout_us = I2C_DEV_DEFAULT_TIMEOUT_US};
    mailbox *box = device->box;
    box->started =
        testbed_start(bus_number, &device->adapter, box->root, sizeof box->root, &box->failure);
    ring(device->socket);
    /* Ends when the emulator does, even if that was killed. */
    TEMP_FAILURE_RETRY(poll(&(struct pollfd){.fd = device->socket}, 1, -1));
    remove_folder(device->folder);
    _exit(0);
}

/* ---- In the emulator ---------------------------------------------------------------------- */

static bool make_folder(i2c_device *device, error *err)
{
    const char *base = getenv("TMPDIR");
    if (!base || base[0] != '/' || strlen(base) > MAX_TMPDIR_LENGTH) {
        base = "/tmp";
    }
    snprintf(device->folder, sizeof device->folder, "%s/tvpemu-XXXXXX", base);
    if (!mkdtemp(device->folder)) {
        device->folder[0] = '\0';
        return FAIL(err, "cannot make a folder in %s: %s; set TMPDIR", base, strerror(errno));
    }
    return true;
}

static bool start_server(i2c_device *device, unsigned bus_number, error *err)
{
    int sockets[2];
    device->box =
        mmap(NULL, sizeof(mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (device->box == MAP_FAILED ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
        return FAIL(err, "cannot prepare umockdev's process: %s", strerror(errno));
    }
    error_set(&device->box->failure, "umockdev's process ended as it started");
    device->server = fork();
    if (device->server < 0) {
        error_set(&device->box->failure, "cannot start umockdev's process: %s", strerror(errno));
    }
    const bool in_server = device->server == 0;
    device->socket = sockets[in_server];
    close(sockets[!in_server]);
    if (in_server) {
        serve(device, bus_number);
    }
    return (await_ring(device->socket) && device->box->started) ||
           FAIL(err, "%s", device->box->failure.text);
}

i2c_device *device_open(unsigned bus_number, error *err)
{
    i2c_device *device = allocate(sizeof *device, err);
    if (!device) {
        return NULL;
    }
    *device = (i2c_device){.box = MAP_FAILED, .socket = -1, .file.watch = -1};
    snprintf(device->path, sizeof device->path, "/dev/i2c-%u", bus_number);
    if (!make_folder(device, err) || !start_server(device, bus_number, err)) {
        device_close(device);
        return NULL;
    }
    placeholder_watch(&device->file, device->box->root, device->path);
    return device;
}

void device_close(i2c_device *device)
{
    if (!device) {
        return;
    }
    if (device->server > 0) {
        kill(device->server, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(device->server, NULL, 0));
    }
    if (device->socket >= 0) {
        close(device->socket);
    }
    placeholder_close(&device->file);
    if (device->box != MAP_FAILED) {
        munmap(device->box, sizeof(mailbox));
    }
    if (device->folder[0]) {
        remove_folder(device->folder);
    }
    free(device);
}

static void prepend_to_variable(const char *name, const char *item)
{
    const char *old = getenv(name);
    char *joined = NULL;
    if (asprintf(&joined, "%s%s%s", item, old ? ":" : "", old ? old : "") >= 0) {
        setenv(name, joined, 1);
        free(joined);
    }
}

void device_set_environment(const i2c_device *device)
{
    setenv("UMOCKDEV_DIR", device->box->root, 1);
    placeholder_announce(&device->file);
    prepend_to_variable("LD_PRELOAD", TESTBED_PRELOAD);
    char own_preload[PATH_BYTES];
    if (preload_path(own_preload, sizeof own_preload)) {
        prepend_to_variable("LD_PRELOAD", own_preload);
    }
    /* A program built with AddressSanitizer otherwise refuses to start after a preload. */
    prepend_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
}

const char *device_path(const i2c_device *device)
{
    return device->path;
}

bool device_was_bypassed(i2c_device *device)
{
    return placeholder_was_used(&device->file);
}

int device_descriptor(const i2c_device *device)
{
    return device->socket;
}

device_request *device_receive(i2c_device *device)
{
    if (await_ring(device->socket)) {
        return &device->box->request;
    }
    close(device->socket);
    device->socket = -1;
    return NULL;
}

void device_reply(i2c_device *device)
{
    ring(device->socket);
}
