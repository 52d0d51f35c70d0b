#include "tools/bridge/exec/i2c_calls.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "tools/bridge/exec/smbus.h"

/* struct i2c_msg and struct i2c_smbus_ioctl_data both have 8 bytes and then a pointer, of the
 * caller's size. */
enum { HEAD_BYTES = 8, MAX_WORD_BYTES = 8 };

typedef struct {
    struct i2c_msg messages[I2C_DEV_MAX_MESSAGES];
    uint64_t addresses[I2C_DEV_MAX_MESSAGES];
    uint8_t data[I2C_DEV_MAX_MESSAGES][I2C_DEV_MAX_BYTES];
} message_copies;

static int fetch_head(const system_call *call, uint64_t address, void *head, uint64_t *pointer)
{
    uint8_t bytes[HEAD_BYTES + MAX_WORD_BYTES] = {0};
    const int result = call_fetch(call, address, bytes, HEAD_BYTES + call->word_bytes);
    memcpy(head, bytes, HEAD_BYTES);
    *pointer = call_word(call, bytes + HEAD_BYTES);
    return result;
}

static int fetch_message(const system_call *call, uint64_t list, unsigned index,
                         message_copies *copies)
{
    struct i2c_msg *message = &copies->messages[index];
    const int result = fetch_head(call, list + index * (HEAD_BYTES + call->word_bytes), message,
                                  &copies->addresses[index]);
    message->buf = copies->data[index];
    if (result < 0 || message->len > I2C_DEV_MAX_BYTES) {
        return result < 0 ? result : -EINVAL;
    }
    return call_fetch(call, copies->addresses[index], message->buf, message->len);
}

static call_result transfer_copies(const system_call *call, i2c_file *file, uint64_t list,
                                   uint32_t count, message_copies *copies)
{
    call_result result = 0;
    for (unsigned i = 0; i < count && result == 0; i++) {
        result = fetch_message(call, list, i, copies);
    }
    if (result == 0) {
        struct i2c_rdwr_ioctl_data transfer = {copies->messages, count};
        result = i2c_dev_ioctl(file, I2C_RDWR, (i2c_argument){.pointer = &transfer});
    }
    for (unsigned i = 0; i < count && result >= 0; i++) {
        const struct i2c_msg *message = &copies->messages[i];
        if ((message->flags & I2C_M_RD) &&
            call_store(call, copies->addresses[i], message->buf, message->len) < 0) {
            result = -EFAULT;
        }
    }
    return result;
}

static call_result combined_transfer(const system_call *call, i2c_file *file)
{
    uint8_t bytes[MAX_WORD_BYTES + sizeof(uint32_t)];
    uint32_t count = 0;
    if (call_fetch(call, call->buffer, bytes, call->word_bytes + sizeof count) < 0) {
        return -EFAULT;
    }
    const uint64_t list = call_word(call, bytes);
    memcpy(&count, bytes + call->word_bytes, sizeof count);
    if (!list || count > I2C_DEV_MAX_MESSAGES) {
        return -EINVAL;
    }
    message_copies *copies = malloc(sizeof *copies);
    const call_result result = copies ? transfer_copies(call, file, list, count, copies) : -ENOMEM;
    free(copies);
    return result;
}

static call_result smbus_transfer(const system_call *call, const i2c_file *file)
{
    struct i2c_smbus_ioctl_data request;
    union i2c_smbus_data data;
    uint64_t address = 0;
    if (fetch_head(call, call->buffer, &request, &address) < 0) {
        return -EFAULT;
    }
    request.data = address ? &data : NULL;
    const size_t size = address ? smbus_data_bytes(&request) : 0;
    if (call_fetch(call, address, &data, size) < 0) {
        return -EFAULT;
    }
    const int result = smbus_call(file, &request);
    return result == 0 && smbus_reads(&request) ? call_store(call, address, &data, size) : result;
}

static call_result give_functions(const system_call *call, i2c_file *file)
{
    unsigned long functions = 0;
    i2c_dev_ioctl(file, I2C_FUNCS, (i2c_argument){.pointer = &functions});
    return call_store_word(call, call->buffer, functions);
}

call_result i2c_calls_ioctl(const system_call *call, i2c_file *file)
{
    const uint32_t request = (uint32_t)call->number;
    switch (request) {
    case I2C_RDWR:
        return combined_transfer(call, file);
    case I2C_SMBUS:
        return smbus_transfer(call, file);
    case I2C_FUNCS:
        return give_functions(call, file);
    default:
        return i2c_dev_ioctl(file, request, (i2c_argument){.number = (unsigned long)call->buffer});
    }
}

static call_result transfer_part(const system_call *call, const i2c_file *file, uint64_t address,
                                 uint64_t wanted)
{
    uint8_t data[I2C_DEV_MAX_BYTES];
    const size_t size = wanted < sizeof data ? (size_t)wanted : sizeof data;
    if (call->kind == CALL_WRITE) {
        return call_fetch(call, address, data, size) < 0 ? -EFAULT
                                                         : i2c_dev_write(file, data, size);
    }
    const call_result result = i2c_dev_read(file, data, size);
    return result > 0 && call_store(call, address, data, size) < 0 ? -EFAULT : result;
}

/* i2c-dev has only read and write, so Linux makes each part a transfer, up to the first short one.
 */
static call_result transfer_vector(const system_call *call, const i2c_file *file)
{
    uint8_t parts[IOV_MAX * 2 * MAX_WORD_BYTES];
    if (call->number > IOV_MAX) {
        return -EINVAL;
    }
    const size_t size = (size_t)call->number * 2 * call->word_bytes;
    if (call_fetch(call, call->buffer, parts, size) < 0) {
        return -EFAULT;
    }
    call_result total = 0;
    for (size_t at = 0; at < size; at += 2 * call->word_bytes) {
        const uint64_t wanted = call_word(call, parts + at + call->word_bytes);
        const call_result done =
            wanted ? transfer_part(call, file, call_word(call, parts + at), wanted) : 0;
        if (done < 0) {
            return total ? total : done;
        }
        total += done;
        if ((uint64_t)done < wanted) {
            break;
        }
    }
    return total;
}

call_result i2c_calls_transfer(const system_call *call, const i2c_file *file)
{
    if (call->offset < 0) {
        return -EINVAL;
    }
    return call->vectored ? transfer_vector(call, file)
                          : transfer_part(call, file, call->buffer, call->number);
}
