#include "tools/bridge/exec/calls/filter.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <seccomp.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "util/memory.h"

/* These are newer than some systems' headers: Linux 5.19 and 6.6. */
enum { WAIT_KILLABLE_ONCE_RECEIVED = 1 << 5, WAKE_ON_SAME_PROCESSOR = 1 };
#define SET_LISTENER_FLAGS _IOW('!', 4, uint64_t)

/* `arguments` has a letter for each:
 *
 *   d p  descriptor and path       o  flags of open         b  buffer     n  number
 *   D P  a second pair             h  struct open_how       v  vector     f  offset
 *   l    a path that may itself    a  AT_ flags             m  mode       -  of no interest
 *        be a link
 */
typedef struct {
    const char *name;
    call_kind kind;
    const char *arguments;
} call_row;

static const call_row rows[] = {
    {"read", CALL_READ, "dbn"},
    {"write", CALL_WRITE, "dbn"},
    {"ioctl", CALL_IOCTL, "dnb"},
    {"pread64", CALL_READ, "dbnf"},
    {"pwrite64", CALL_WRITE, "dbnf"},
    {"readv", CALL_READ, "dvn"},
    {"writev", CALL_WRITE, "dvn"},
    {"preadv", CALL_READ, "dvnf"},
    {"pwritev", CALL_WRITE, "dvnf"},
    {"preadv2", CALL_READ, "dvn"},
    {"pwritev2", CALL_WRITE, "dvn"},
    {"open", CALL_OPEN, "po"},
    {"creat", CALL_OPEN, "p"},
    {"openat", CALL_OPEN, "dpo"},
    {"openat2", CALL_OPEN, "dph"},
    {"stat", CALL_STAT, "pb"},
    {"lstat", CALL_STAT, "lb"},
    {"fstat", CALL_STAT, "db"},
    {"newfstatat", CALL_STAT, "dpba"},
    {"statx", CALL_STATX, "dpa-b"},
    {"access", CALL_ACCESS, "pm"},
    {"faccessat", CALL_ACCESS, "dpm"},
    {"faccessat2", CALL_ACCESS, "dpma"},
    {"readlink", CALL_READ_LINK, "lbn"},
    {"readlinkat", CALL_READ_LINK, "dlbn"},
    {"getxattr", CALL_GET_XATTR, "p"},
    {"lgetxattr", CALL_GET_XATTR, "l"},
    {"listxattr", CALL_LIST_XATTR, "p"},
    {"llistxattr", CALL_LIST_XATTR, "l"},
    {"chmod", CALL_SET_ATTRIBUTE, "p"},
    {"fchmodat", CALL_SET_ATTRIBUTE, "dp"},
    {"chown", CALL_SET_ATTRIBUTE, "p"},
    {"lchown", CALL_SET_ATTRIBUTE, "l"},
    {"fchownat", CALL_SET_ATTRIBUTE, "dp--a"},
    {"utimensat", CALL_SET_ATTRIBUTE, "dp-a"},
    {"setxattr", CALL_SET_ATTRIBUTE, "p"},
    {"lsetxattr", CALL_SET_ATTRIBUTE, "l"},
    {"unlink", CALL_CHANGE_NAME, "l"},
    {"unlinkat", CALL_CHANGE_NAME, "dl"},
    {"mknod", CALL_CHANGE_NAME, "l"},
    {"mknodat", CALL_CHANGE_NAME, "dl"},
    {"symlink", CALL_CHANGE_NAME, "-l"},
    {"symlinkat", CALL_CHANGE_NAME, "-dl"},
    {"link", CALL_CHANGE_NAME, "lP"},
    {"linkat", CALL_CHANGE_NAME, "dlDP"},
    {"rename", CALL_CHANGE_NAME, "lP"},
    {"renameat", CALL_CHANGE_NAME, "dlDP"},
    {"renameat2", CALL_CHANGE_NAME, "dlDP"},
    {"getdents64", CALL_LIST, "dbn"},
    {"fcntl", CALL_GET_FLAGS, "d"},
    {"fcntl64", CALL_GET_FLAGS, "d"},
    {"flock", CALL_LOCK, "dm"},
    {"sendfile", CALL_SPLICE, "dD"},
    {"sendfile64", CALL_SPLICE, "dD"},
    {"splice", CALL_SPLICE, "d-D"},
    {"rt_sigaction", CALL_SET_HANDLER, "nb"},
    {"rt_sigreturn", CALL_END_HANDLER, ""},
};

enum { ROW_COUNT = sizeof rows / sizeof rows[0], ARCHITECTURES = 2 };

struct call_filter {
    uint32_t architectures[ARCHITECTURES]; /* our own, and its 32-bit relative or 0 */
    int numbers[ARCHITECTURES][ROW_COUNT];
    unsigned short length;
    struct sock_filter code[BPF_MAXINSNS];
};

static uint32_t narrow_relative(uint32_t architecture)
{
    if (architecture == SCMP_ARCH_X86_64) {
        return SCMP_ARCH_X86;
    }
    return architecture == SCMP_ARCH_AARCH64 ? SCMP_ARCH_ARM : 0;
}

static int hold_if(scmp_filter_ctx rules, int number, unsigned index, uint32_t mask, uint32_t value)
{
    const struct scmp_arg_cmp only = {index, SCMP_CMP_MASKED_EQ, mask, value};
    return seccomp_rule_add_array(rules, SCMP_ACT_NOTIFY, number, 1, &only);
}

/* Those of I2C and GPIO, and one that a socket would answer though a device does not. */
static int hold_ioctls(scmp_filter_ctx rules, int number)
{
    const uint32_t type = _IOC_TYPEMASK << _IOC_TYPESHIFT;
    int result = hold_if(rules, number, 1, type, I2C_RDWR & type);
    result = result ? result : hold_if(rules, number, 1, type, GPIO_GET_CHIPINFO_IOCTL & type);
    return result ? result : hold_if(rules, number, 1, UINT32_MAX, FIONREAD);
}

static int add_row(scmp_filter_ctx rules, const call_row *row)
{
    const int number = seccomp_syscall_resolve_name(row->name);
    switch (row->kind) {
    case CALL_IOCTL:
        return hold_ioctls(rules, number);
    case CALL_GET_FLAGS:
        return hold_if(rules, number, 1, UINT32_MAX, F_GETFL);
    case CALL_SET_HANDLER:
        return hold_if(rules, number, 0, UINT32_MAX, SIGCHLD);
    case CALL_END_HANDLER:
        return 0;
    default:
        return seccomp_rule_add(rules, SCMP_ACT_NOTIFY, number, 0);
    }
}

/* For restarts.h. An architecture that is added later does not get these rules. */
static int hold_all_handlers(scmp_filter_ctx rules)
{
    const int result = seccomp_rule_add(rules, SCMP_ACT_NOTIFY, SCMP_SYS(rt_sigaction), 0);
    return result ? result : seccomp_rule_add(rules, SCMP_ACT_NOTIFY, SCMP_SYS(rt_sigreturn), 0);
}

static int add_rules(scmp_filter_ctx rules)
{
    /* io_uring opens and reads files where no filter sees it. Its users fall back on plain calls.
     */
    int result = seccomp_rule_add(rules, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(io_uring_setup), 0);
    /* A process that is not dumpable would hide its calls' arguments from us. */
    const struct scmp_arg_cmp hiding[] = {{0, SCMP_CMP_MASKED_EQ, UINT32_MAX, PR_SET_DUMPABLE},
                                          {1, SCMP_CMP_MASKED_EQ, UINT32_MAX, 0}};
    if (result == 0) {
        result = seccomp_rule_add_array(rules, SCMP_ACT_ERRNO(0), SCMP_SYS(prctl), 2, hiding);
    }
    for (const call_row *row = rows; row < rows + ROW_COUNT && result == 0; row++) {
        result = add_row(rules, row);
    }
    return result;
}

/* libseccomp compiles the filter. It cannot load it with the flags that filter_install needs. */
static int export_code(call_filter *self, scmp_filter_ctx rules)
{
    const int file = memfd_create("filter", MFD_CLOEXEC);
    if (file < 0) {
        return -errno;
    }
    const int result = seccomp_export_bpf(rules, file);
    const ssize_t size = pread(file, self->code, sizeof self->code, 0);
    close(file);
    self->length = size > 0 ? (unsigned short)((size_t)size / sizeof self->code[0]) : 0;
    return result;
}

static int compile(call_filter *self)
{
    scmp_filter_ctx rules = seccomp_init(SCMP_ACT_ALLOW);
    if (!rules) {
        return -ENOSYS;
    }
    int result = seccomp_attr_set(rules, SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_ERRNO(ENOSYS));
    if (result == 0 && self->architectures[0] == SCMP_ARCH_X86_64) {
        result = hold_all_handlers(rules);
    }
    if (result == 0 && self->architectures[1]) {
        result = seccomp_arch_add(rules, self->architectures[1]);
    }
    result = result ? result : add_rules(rules);
    result = result ? result : export_code(self, rules);
    seccomp_release(rules);
    return result;
}

call_filter *filter_create(error *err)
{
    call_filter *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->architectures[0] = seccomp_arch_native();
    self->architectures[1] = narrow_relative(self->architectures[0]);
    for (unsigned i = 0; i < ARCHITECTURES; i++) {
        for (unsigned row = 0; row < ROW_COUNT; row++) {
            self->numbers[i][row] =
                seccomp_syscall_resolve_name_arch(self->architectures[i], rows[row].name);
        }
    }
    const int result = compile(self);
    if (result < 0) {
        filter_explain(-result, err);
        free(self);
        return NULL;
    }
    return self;
}

void filter_destroy(call_filter *self)
{
    free(self);
}

static int load(const call_filter *self, unsigned flags)
{
    const struct sock_fprog program = {self->length, (struct sock_filter *)self->code};
    const long listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                                  SECCOMP_FILTER_FLAG_NEW_LISTENER | flags, &program);
    return listener < 0 ? -errno : (int)listener;
}

/* Without the flag, a signal can make a program repeat a transfer that has been made. */
static int load_with_best_flags(const call_filter *self)
{
    const int listener = load(self, WAIT_KILLABLE_ONCE_RECEIVED);
    return listener == -EINVAL ? load(self, 0) : listener;
}

/* A kernel that knows the request fails it for naming no call. */
static bool can_return_descriptors(int listener)
{
    struct seccomp_notif_addfd request = {.flags = SECCOMP_ADDFD_FLAG_SEND,
                                          .srcfd = (uint32_t)listener};
    return syscall(SYS_ioctl, listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request) < 0 && errno == ENOENT;
}

int filter_install(const call_filter *self)
{
    int listener = load_with_best_flags(self);
    if (listener == -EACCES && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0) {
        listener = load_with_best_flags(self);
    }
    return listener;
}

bool filter_adopt(int listener, error *err)
{
    ioctl(listener, SET_LISTENER_FLAGS, (unsigned long)WAKE_ON_SAME_PROCESSOR);
    return can_return_descriptors(listener) || filter_explain(ENOSYS, err);
}

bool filter_explain(int cause, error *err)
{
    if (cause == EBUSY) {
        return FAIL(err, "another program already serves this one's system calls, and Linux allows "
                         "only one; run exec outside that other exec or sandbox");
    }
    return FAIL(err,
                "this system does not allow seccomp user notification (%s); exec needs Linux 5.14 "
                "or later with CONFIG_SECCOMP_FILTER, outside qemu-user and any sandbox that "
                "forbids seccomp",
                strerror(cause));
}

static void take_open_flags(system_call *call, uint64_t flags)
{
    call->flags = (uint32_t)flags;
    call->follows_link = !(flags & O_NOFOLLOW);
}

static void take_argument(system_call *call, char letter, uint64_t value)
{
    uint64_t how = 0;
    switch (letter) {
    case 'd':
    case 'D':
        call->subjects[letter == 'D'].descriptor = (int)value;
        break;
    case 'l':
    case 'p':
    case 'P':
        call->subjects[letter == 'P'].path = value;
        call->follows_link = letter == 'p';
        break;
    case 'h':
        call_fetch(call, value, &how, sizeof how); /* the flags come first */
        take_open_flags(call, how);
        break;
    case 'o':
        take_open_flags(call, value);
        break;
    case 'a':
        call->follows_link = !(value & AT_SYMLINK_NOFOLLOW);
        call->empty_path_allowed = value & AT_EMPTY_PATH;
        break;
    case 'm':
        call->flags = (uint32_t)value;
        break;
    case 'b':
    case 'v':
        call->buffer = value;
        call->vectored = letter == 'v';
        break;
    case 'n':
        call->number = value;
        break;
    case 'f':
        call->offset = (int64_t)value;
        break;
    default:
        break;
    }
}

static void decode(system_call *call, const call_row *row, const struct seccomp_data *data)
{
    const uint64_t word_mask = call->word_bytes == sizeof(uint32_t) ? UINT32_MAX : UINT64_MAX;
    call->kind = row->kind;
    call->flags = O_CREAT | O_WRONLY; /* creat's, which is the one open that has none */
    for (size_t i = 0; row->arguments[i]; i++) {
        take_argument(call, row->arguments[i], data->args[i] & word_mask);
    }
}

bool filter_receive(const call_filter *self, int listener, system_call *call)
{
    struct seccomp_notif note = {0};
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &note) < 0) {
        return false;
    }
    *call = (system_call){
        .listener = listener,
        .id = note.id,
        .thread = (pid_t)note.pid,
        .word_bytes = note.data.arch & __AUDIT_ARCH_64BIT ? sizeof(uint64_t) : sizeof(uint32_t),
        .subjects = {{.descriptor = AT_FDCWD}, {.descriptor = AT_FDCWD}},
    };
    const int *numbers = self->numbers[note.data.arch != self->architectures[0]];
    for (unsigned row = 0; row < ROW_COUNT; row++) {
        if (numbers[row] == note.data.nr) {
            decode(call, &rows[row], &note.data);
            return true;
        }
    }
    call_reply(call, CALL_NOT_OURS);
    return false;
}
