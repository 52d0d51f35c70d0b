#include "board/session/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "util/suggest.h"

enum { MAX_NAMES = 128 };

#define NAME_AT(names, index) ((index) < sizeof(names) / sizeof((names)[0]) ? (names)[index] : NULL)

/* NULL where there is none. */
typedef const char *(*name_fn)(tvpemu_model model, unsigned index);

static bool find(name_fn name_at, tvpemu_model model, const char *kind, const char *name,
                 unsigned *found, error *err)
{
    suggestion nearest = {0};
    char all[sizeof err->text] = "";
    for (unsigned i = 0; i < MAX_NAMES; i++) {
        const char *candidate = name_at(model, i);
        if (candidate && !strcasecmp(name, candidate)) {
            *found = i;
            return true;
        }
        if (candidate) {
            suggest_consider(&nearest, name, candidate);
            const size_t used = strlen(all);
            snprintf(all + used, sizeof all - used, "%s%s", used ? ", " : "", candidate);
        }
    }
    if (nearest.name) {
        return FAIL(err, "unknown %s '%.64s'; did you mean %s? The choices are %s", kind, name,
                    nearest.name, all);
    }
    return FAIL(err, "unknown %s '%.64s'; the choices are %s", kind, name, all);
}

static const char *model_at(tvpemu_model unused, unsigned index)
{
    (void)unused;
    const tvpemu_model_info *info = tvpemu_describe((tvpemu_model)index);
    return info ? info->name : NULL;
}

bool find_model(const char *name, tvpemu_model *model, error *err)
{
    unsigned index = 0;
    const bool ok = find(model_at, 0, "chip", name, &index, err);
    *model = (tvpemu_model)index;
    return ok;
}

bool find_input(tvpemu_model model, const char *name, unsigned *input, error *err)
{
    return find(tvpemu_input_name, model, "input", name, input, err);
}

static const char *pin_at(tvpemu_model model, unsigned index)
{
    return tvpemu_pin_name(model, (tvpemu_pin)index);
}

bool find_pin(tvpemu_model model, const char *name, tvpemu_pin *pin, error *err)
{
    unsigned index = 0;
    const bool ok = find(pin_at, model, "pin", name, &index, err);
    *pin = (tvpemu_pin)index;
    return ok;
}

static const char *kernels_at(tvpemu_model unused, unsigned index)
{
    static const char *const names[] = {
        [TVPEMU_KERNELS_BEST] = "best", [TVPEMU_KERNELS_SCALAR] = "scalar",
        [TVPEMU_KERNELS_AVX2] = "avx2", [TVPEMU_KERNELS_AVX512] = "avx512",
        [TVPEMU_KERNELS_NEON] = "neon",
    };
    (void)unused;
    return NAME_AT(names, index);
}

bool find_kernels(const char *name, tvpemu_kernels *kernels, error *err)
{
    unsigned index = 0;
    const bool ok = find(kernels_at, 0, "kernels", name, &index, err);
    *kernels = (tvpemu_kernels)index;
    return ok;
}

static const char *fault_at(tvpemu_model unused, unsigned index)
{
    static const char *const names[] = {
        [TVPEMU_FAULT_SIGNAL_LOST] = "signal-lost",
        [TVPEMU_FAULT_NACK] = "nack",
        [TVPEMU_FAULT_SDA_STUCK] = "sda-stuck",
        [TVPEMU_FAULT_STRETCH] = "stretch",
    };
    (void)unused;
    return NAME_AT(names, index);
}

const char *fault_name(tvpemu_fault fault)
{
    return fault_at(0, fault);
}

bool find_fault(const char *name, tvpemu_fault *fault, error *err)
{
    unsigned index = 0;
    const bool ok = find(fault_at, 0, "fault", name, &index, err);
    *fault = (tvpemu_fault)index;
    return ok;
}

static const char *finding_at(tvpemu_model unused, unsigned index)
{
    (void)unused;
    return tvpemu_finding_name(index);
}

bool find_finding(const char *name, const char **stable, error *err)
{
    unsigned index = 0;
    const bool ok = find(finding_at, 0, "finding", name, &index, err);
    *stable = tvpemu_finding_name(index);
    return ok;
}

/* Each three are in the order of tvpemu_level. */
static const char *level_at(tvpemu_model unused, unsigned index)
{
    static const char *const names[] = {"low", "high", "undriven", "0", "1", "z"};
    (void)unused;
    return NAME_AT(names, index);
}

const char *level_name(tvpemu_level level)
{
    return level_at(0, level);
}

bool find_level(const char *name, tvpemu_level *level, error *err)
{
    unsigned index = 0;
    const bool ok = find(level_at, 0, "level", name, &index, err);
    *level = (tvpemu_level)(index % (TVPEMU_UNDRIVEN + 1));
    return ok;
}
