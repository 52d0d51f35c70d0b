/* Writing a recipe's signal to files. */
#ifndef TOOLS_GEN_FILES_H
#define TOOLS_GEN_FILES_H

#include "board/signals/gen/recipe/recipe.h"

typedef struct {
    const char *path;        /* composite or Y; "-" is standard output */
    const char *chroma_path; /* these three are named after `path` if NULL */
    const char *pb_path;
    const char *pr_path;
    const char *format; /* by the extension if NULL */
    bool invert;
    tvpemu_model model; /* for the advice only */
} gen_files;

/* Then says on standard error what it wrote, and how to decode it. */
bool gen_write_files(const gen_recipe *recipe, const gen_files *files, error *err);

#endif
