#include "tools/bridge/exec/testbed.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <umockdev.h>

#include "tools/bridge/exec/smbus.h"
#include "util/dynamic.h"

/* The library is loaded here and not linked: it brings 22 others, which every other command would
 * wait for as it started. */
#define LIBRARY_FUNCTIONS(X)                                                                       \
    X(umockdev_testbed_new)                                                                        \
    X(umockdev_testbed_get_root_dir)                                                               \
    X(umockdev_testbed_add_from_string)                                                            \
    X(umockdev_testbed_attach_ioctl)                                                               \
    X(umockdev_ioctl_base_new)                                                                     \
    X(umockdev_ioctl_client_get_request)                                                           \
    X(umockdev_ioctl_client_get_arg)                                                               \
    X(umockdev_ioctl_client_complete)                                                              \
    X(umockdev_ioctl_data_resolve)                                                                 \
    X(g_signal_connect_data)                                                                       \
    X(g_object_get_data)                                                                           \
    X(g_object_set_data_full)                                                                      \
    X(g_object_unref)                                                                              \
    X(g_log_set_default_handler)

static struct {
    LIBRARY_FUNCTIONS(DYNAMIC_MEMBER)
} lib;

/* The preload library is for the command; loading it here shows that it is installed. */
static bool load_library(error *err)
{
    return dynamic_load("libumockdev.so.0", "umockdev", LIBRARY_FUNCTIONS(DYNAMIC_NAME), &lib,
                        err) &&
           dynamic_load(TESTBED_PRELOAD, "umockdev", "", NULL, err);
}

/* Copies in what a pointer inside `parent` points to, and aims the pointer at the copy. umockdev
 * writes changes back. If it cannot, the pointer becomes null. The parent owns the result. */
static UMockdevIoctlData *fetch(UMockdevIoctlData *parent, size_t offset, size_t size)
{
    static const void *const null = NULL;
    if (size == 0 || memcmp(parent->data + offset, &null, sizeof null) == 0) {
        return NULL;
    }
    UMockdevIoctlData *copy = lib.umockdev_ioctl_data_resolve(parent, offset, size, NULL);
    if (copy) {
        lib.g_object_unref(copy);
    } else {
        memset(parent->data + offset, 0, sizeof null);
    }
    return copy;
}

/* What is over a limit is left behind: i2c_dev_ioctl refuses it without following the pointer. */
static void fetch_messages(UMockdevIoctlData *argument)
{
    UMockdevIoctlData *call = fetch(argument, 0, sizeof(struct i2c_rdwr_ioctl_data));
    const size_t count = call ? ((const struct i2c_rdwr_ioctl_data *)call->data)->nmsgs : 0;
    if (count == 0 || count > I2C_DEV_MAX_MESSAGES) {
        return;
    }
    UMockdevIoctlData *list =
        fetch(call, offsetof(struct i2c_rdwr_ioctl_data, msgs), count * sizeof(struct i2c_msg));
    for (size_t i = 0; list && i < count; i++) {
        const size_t size = ((const struct i2c_msg *)list->data)[i].len;
        if (size <= I2C_DEV_MAX_BYTES) {
            fetch(list, i * sizeof(struct i2c_msg) + offsetof(struct i2c_msg, buf), size);
        }
    }
}

static void fetch_smbus_call(UMockdevIoctlData *argument)
{
    UMockdevIoctlData *call = fetch(argument, 0, sizeof(struct i2c_smbus_ioctl_data));
    if (call) {
        fetch(call, offsetof(struct i2c_smbus_ioctl_data, data),
              smbus_data_bytes((const struct i2c_smbus_ioctl_data *)call->data));
    }
}

/* umockdev has one client for each open of the device. */
static i2c_file *file_of(UMockdevIoctlClient *client, i2c_adapter *adapter)
{
    i2c_file *file = lib.g_object_get_data((GObject *)client, "file");
    if (!file) {
        file = malloc(sizeof *file);
        if (!file) {
            abort();
        }
        *file = (i2c_file){.adapter = adapter};
        lib.g_object_set_data_full((GObject *)client, "file", file, free);
    }
    return file;
}

static gboolean complete(UMockdevIoctlClient *client, long result)
{
    lib.umockdev_ioctl_client_complete(client, result < 0 ? -1 : result,
                                       result < 0 ? (int)-result : 0);
    return TRUE;
}

static gboolean on_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *adapter)
{
    (void)handler;
    const uint32_t request = (uint32_t)lib.umockdev_ioctl_client_get_request(client);
    UMockdevIoctlData *data = lib.umockdev_ioctl_client_get_arg(client);
    if (request == I2C_FUNCS) {
        fetch(data, 0, sizeof(unsigned long));
    } else if (request == I2C_RDWR) {
        fetch_messages(data);
    } else if (request == I2C_SMBUS) {
        fetch_smbus_call(data);
    }
    i2c_argument argument;
    memcpy(&argument, data->data, sizeof argument);
    return complete(client, i2c_dev_ioctl(file_of(client, adapter), request, argument));
}

static gboolean on_read(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *adapter)
{
    (void)handler;
    UMockdevIoctlData *data = lib.umockdev_ioctl_client_get_arg(client);
    return complete(client,
                    i2c_dev_read(file_of(client, adapter), data->data, (size_t)data->data_len));
}

static gboolean on_write(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *adapter)
{
    (void)handler;
    UMockdevIoctlData *data = lib.umockdev_ioctl_client_get_arg(client);
    return complete(client,
                    i2c_dev_write(file_of(client, adapter), data->data, (size_t)data->data_len));
}

/* umockdev complains when a program dies inside a call, which programs may. */
static void log_fatal_only(const char *domain, GLogLevelFlags level, const char *text, void *user)
{
    (void)domain;
    (void)user;
    if (level & G_LOG_LEVEL_ERROR) {
        warn_user("umockdev: %s", text);
    }
}

bool testbed_start(unsigned bus_number, i2c_adapter *adapter, char *root, size_t root_size,
                   error *err)
{
    if (!load_library(err)) {
        return false;
    }
    lib.g_log_set_default_handler(log_fatal_only, NULL);
    UMockdevTestbed *testbed = lib.umockdev_testbed_new();
    UMockdevIoctlBase *handler = lib.umockdev_ioctl_base_new();
    lib.g_signal_connect_data(handler, "handle-ioctl", G_CALLBACK(on_ioctl), adapter, NULL, 0);
    lib.g_signal_connect_data(handler, "handle-read", G_CALLBACK(on_read), adapter, NULL, 0);
    lib.g_signal_connect_data(handler, "handle-write", G_CALLBACK(on_write), adapter, NULL, 0);

    /* The node is given contents, or umockdev would make it a terminal. 89 is i2c-dev's major. */
    char node[32];
    char device[256];
    snprintf(node, sizeof node, "/dev/i2c-%u", bus_number);
    snprintf(device, sizeof device,
             "P: /devices/platform/tvpemu/i2c-dev/i2c-%u\nN: i2c-%u=00\nE: DEVNAME=%s\n"
             "E: SUBSYSTEM=i2c-dev\nA: dev=89:%u\\n\nA: name=tvpemu\\n\n",
             bus_number, bus_number, node, bus_number);
    GError *failure = NULL;
    if (!lib.umockdev_testbed_add_from_string(testbed, device, &failure) ||
        !lib.umockdev_testbed_attach_ioctl(testbed, node, handler, &failure)) {
        return FAIL(err, "umockdev cannot make %s: %s", node, failure ? failure->message : "");
    }
    snprintf(root, root_size, "%s", lib.umockdev_testbed_get_root_dir(testbed));
    return true;
}
