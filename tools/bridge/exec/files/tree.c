#include "tools/bridge/exec/files/tree.h"

#include <stdio.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

/* Linux gives GPIO chips a major from the top of its dynamic range. */
enum { I2C_DEV_MAJOR = 89, GPIO_MAJOR = 254, FIRST_INODE = 0x74767000, BLOCK_BYTES = 4096 };

static const mode_t modes[] = {
    [NODE_BUS] = S_IFCHR | 0660,  [NODE_GPIO_CHIP] = S_IFCHR | 0660, [NODE_TEXT] = S_IFREG | 0444,
    [NODE_LINK] = S_IFLNK | 0777, [NODE_FOLDER] = S_IFDIR | 0755,
};

const char *node_name(const tree_node *node)
{
    return strrchr(node->path, '/') + 1;
}

const tree_node *tree_find(const node_tree *tree, const char *path)
{
    for (const tree_node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        if (!strcmp(node->path, path)) {
            return node;
        }
    }
    return NULL;
}

const tree_node *tree_find_device(const node_tree *tree, const struct stat *real)
{
    if (!S_ISCHR(real->st_mode)) {
        return NULL;
    }
    if (real->st_rdev == tree->bus->info.st_rdev) {
        return tree->bus;
    }
    return real->st_rdev == tree->gpio_chip->info.st_rdev ? tree->gpio_chip : NULL;
}

const tree_node *tree_find_real_folder(const node_tree *tree, const struct stat *real)
{
    for (const tree_node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        if (node->kind == NODE_REAL_FOLDER && node->info.st_dev == real->st_dev &&
            node->info.st_ino == real->st_ino) {
            return node;
        }
    }
    return NULL;
}

static tree_node *add(node_tree *tree, const tree_node *folder, const char *name, node_kind kind,
                      const char *text)
{
    tree_node *node = &tree->nodes[tree->count++];
    *node = (tree_node){.kind = kind, .folder = folder};
    snprintf(node->path, sizeof node->path, "%.40s/%.20s", folder ? folder->path : "", name);
    snprintf(node->text, sizeof node->text, "%s", text);
    node->hides_real = lstat(node->path, &node->info) == 0;
    const struct timespec now = {.tv_sec = time(NULL)};
    node->info = (struct stat){.st_dev = folder ? folder->info.st_dev : 0,
                               .st_ino = FIRST_INODE + tree->count,
                               .st_mode = modes[kind],
                               .st_nlink = 1,
                               .st_uid = geteuid(),
                               .st_gid = getegid(),
                               .st_size = (off_t)strlen(text),
                               .st_blksize = BLOCK_BYTES,
                               .st_atim = now,
                               .st_mtim = now,
                               .st_ctim = now};
    return node;
}

/* The machine's own folder where it has one, so that what else is in it stays. */
static const tree_node *shared_folder(node_tree *tree, const tree_node *parent, const char *name)
{
    tree_node *node = add(tree, parent, name, NODE_FOLDER, "");
    if (node->hides_real && stat(node->path, &node->info) == 0) {
        node->kind = NODE_REAL_FOLDER;
    }
    return node;
}

static void add_device_number(node_tree *tree, const tree_node *folder, dev_t number)
{
    char text[NODE_PATH_BYTES];
    snprintf(text, sizeof text, "%u:%u\n", major(number), minor(number));
    add(tree, folder, "dev", NODE_TEXT, text);
}

typedef struct {
    const tree_node *dev, *sys, *sys_bus;
} roots;

static void add_bus(node_tree *tree, const roots *at, unsigned number)
{
    char name[NODE_PATH_BYTES];
    snprintf(name, sizeof name, "i2c-%u", number);
    tree_node *device = add(tree, at->dev, name, NODE_BUS, "");
    device->info.st_rdev = makedev(I2C_DEV_MAJOR, number);
    tree->bus = device;

    const tree_node *classes = shared_folder(tree, at->sys, "class");
    const tree_node *entry =
        add(tree, shared_folder(tree, classes, "i2c-dev"), name, NODE_FOLDER, "");
    add(tree, entry, "name", NODE_TEXT, "tvpemu\n");
    add_device_number(tree, entry, device->info.st_rdev);

    const tree_node *i2c = shared_folder(tree, at->sys_bus, "i2c");
    const tree_node *adapter =
        add(tree, shared_folder(tree, i2c, "devices"), name, NODE_FOLDER, "");
    add(tree, adapter, "name", NODE_TEXT, "tvpemu\n");
    add(tree, entry, "device", NODE_LINK, adapter->path);
}

/* That of the chip which ours hides, or else one that no device has. */
static dev_t gpio_device_number(const char *path)
{
    struct stat real;
    if (stat(path, &real) == 0 && S_ISCHR(real.st_mode)) {
        return real.st_rdev;
    }
    for (unsigned number = 0;; number++) {
        char entry[NODE_PATH_BYTES];
        snprintf(entry, sizeof entry, "/sys/dev/char/%d:%u", GPIO_MAJOR, number);
        if (lstat(entry, &real) != 0) {
            return makedev(GPIO_MAJOR, number);
        }
    }
}

/* libgpiod 1 checks the entry's `dev`, and libgpiod 2 the `subsystem` under /sys/dev/char. */
static void add_gpio_chip(node_tree *tree, const roots *at, unsigned number)
{
    char name[NODE_PATH_BYTES];
    snprintf(name, sizeof name, "gpiochip%u", number);
    tree_node *device = add(tree, at->dev, name, NODE_GPIO_CHIP, "");
    const dev_t device_number = gpio_device_number(device->path);
    device->info.st_rdev = device_number;
    tree->gpio_chip = device;

    const tree_node *gpio = shared_folder(tree, at->sys_bus, "gpio");
    const tree_node *entry = add(tree, shared_folder(tree, gpio, "devices"), name, NODE_FOLDER, "");
    add_device_number(tree, entry, device_number);
    add(tree, entry, "subsystem", NODE_LINK, gpio->path);

    snprintf(name, sizeof name, "%u:%u", major(device_number), minor(device_number));
    const tree_node *by_number = shared_folder(tree, shared_folder(tree, at->sys, "dev"), "char");
    add(tree, by_number, name, NODE_LINK, entry->path);
}

void tree_build(node_tree *tree, unsigned bus_number, unsigned gpio_chip_number)
{
    tree->count = 0;
    roots at = {.dev = shared_folder(tree, NULL, "dev")};
    at.sys = shared_folder(tree, NULL, "sys");
    at.sys_bus = shared_folder(tree, at.sys, "bus");
    add_bus(tree, &at, bus_number);
    add_gpio_chip(tree, &at, gpio_chip_number);
}

unsigned tree_free_gpio_chip(void)
{
    for (unsigned number = 0;; number++) {
        char path[NODE_PATH_BYTES];
        snprintf(path, sizeof path, "/dev/gpiochip%u", number);
        if (access(path, F_OK) != 0) {
            return number;
        }
    }
}
