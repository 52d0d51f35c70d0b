/* The names that exec adds to /dev and /sys. They exist only as answers to system calls. */
#ifndef TOOLS_BRIDGE_EXEC_FILES_TREE_H
#define TOOLS_BRIDGE_EXEC_FILES_TREE_H

#include <stdbool.h>
#include <sys/stat.h>

typedef enum {
    NODE_BUS,
    NODE_GPIO_CHIP,
    NODE_TEXT,
    NODE_LINK,
    NODE_FOLDER,
    NODE_REAL_FOLDER /* the machine's own, with some of ours in it */
} node_kind;

enum { NODE_PATH_BYTES = 64, TREE_MAX_NODES = 32 };

typedef struct tree_node {
    node_kind kind;
    char path[NODE_PATH_BYTES];
    char text[NODE_PATH_BYTES]; /* a file's contents, or a link's target */
    const struct tree_node *folder;
    bool hides_real; /* the machine has this name too */
    struct stat info;
} tree_node;

/* It does not change once it is built, so any thread may read it. */
typedef struct {
    tree_node nodes[TREE_MAX_NODES];
    unsigned count;
    const tree_node *bus;
    const tree_node *gpio_chip;
} node_tree;

void tree_build(node_tree *tree, unsigned bus_number, unsigned gpio_chip_number);
/* The lowest N for which the machine has no /dev/gpiochipN. */
unsigned tree_free_gpio_chip(void);

/* Each of these three gives NULL if there is none. `path` is absolute, with no links or dots. */
const tree_node *tree_find(const node_tree *tree, const char *path);
/* The node that stands in for a real device, under whatever name that was reached. */
const tree_node *tree_find_device(const node_tree *tree, const struct stat *real);
const tree_node *tree_find_real_folder(const node_tree *tree, const struct stat *real);

const char *node_name(const tree_node *node);

#endif
