/* tvpemu.vpi: the system tasks of verilog/tvpemu_pins.v, for Icarus Verilog. They are all tasks, so
 * the compiler needs to know nothing of them. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <vpi_user.h>

#include "hdl/host/tvpemu_hdl.h"

enum { MOST_ARGUMENTS = 5, OUT_OF_MEMORY = 2 };

/* An instance of tvpemu_pins. */
typedef struct module {
    struct module *older;
    vpiHandle scope;
    hdl_instance *instance;
    uint32_t low, high;
    hdl_clock shown; /* what its variables hold */
    bool has_shown;
} module;

/* One place in a module where a task is called. */
typedef struct {
    module *owner;
    vpiHandle argument[MOST_ARGUMENTS];
} call;

static module *newest;

static void *checked(void *memory)
{
    if (!memory) {
        perror("tvpemu");
        exit(OUT_OF_MEMORY);
    }
    return memory;
}

static module *module_of(vpiHandle task)
{
    vpiHandle scope = vpi_handle(vpiScope, task);
    while (vpi_get(vpiType, scope) != vpiModule) {
        scope = vpi_handle(vpiScope, scope);
    }
    for (module *each = newest; each; each = each->older) {
        if (vpi_compare_objects(each->scope, scope)) {
            return each;
        }
    }
    module *added = checked(calloc(1, sizeof *added));
    *added = (module){.older = newest, .scope = scope};
    return newest = added;
}

static const call *this_call(void)
{
    vpiHandle task = vpi_handle(vpiSysTfCall, NULL);
    call *known = vpi_get_userdata(task);
    if (known) {
        return known;
    }
    known = checked(calloc(1, sizeof *known));
    known->owner = module_of(task);
    vpiHandle arguments = vpi_iterate(vpiArgument, task);
    for (int i = 0; arguments && i < MOST_ARGUMENTS; i++) {
        known->argument[i] = vpi_scan(arguments);
        arguments = known->argument[i] ? arguments : NULL; /* the end frees the iterator */
    }
    if (arguments) {
        vpi_free_object(arguments);
    }
    vpi_put_userdata(task, known);
    return known;
}

static s_vpi_value get(const call *from, int index, PLI_INT32 format)
{
    s_vpi_value value = {.format = format};
    vpi_get_value(from->argument[index], &value);
    return value;
}

static int get_integer(const call *from, int index)
{
    return get(from, index, vpiIntVal).value.integer;
}

static double get_real(const call *from, int index)
{
    return get(from, index, vpiRealVal).value.real;
}

/* For the caller to free. Verilog's "" is one NUL, which may come as a space. */
static char *get_text(const call *from, int index)
{
    const char *text = get(from, index, vpiStringVal).value.str;
    return checked(strdup(text + strspn(text, " ")));
}

static void put(const call *to, int index, s_vpi_value value)
{
    vpi_put_value(to->argument[index], &value, NULL, vpiNoDelay);
}

static void put_integer(const call *to, int index, uint32_t integer)
{
    put(to, index, (s_vpi_value){.format = vpiIntVal, .value.integer = (PLI_INT32)integer});
}

static PLI_INT32 finish(p_cb_data data)
{
    tvpemu_hdl_finish((hdl_instance *)data->user_data);
    return 0;
}

/* $tvpemu_open(model, options, i2csel, use_environment, package_bits) */
static void open_instance(const call *task)
{
    module *self = task->owner;
    char *model = get_text(task, 0);
    char *options = get_text(task, 1);
    char *name = checked(strdup(vpi_get_str(vpiFullName, self->scope)));
    self->instance = tvpemu_hdl_open(name, model, options, get_integer(task, 2),
                                     get_integer(task, 3), get_integer(task, 4));
    free(name);
    free(options);
    free(model);
    vpi_register_cb(&(s_cb_data){
        .reason = cbEndOfSimulation, .cb_rtn = finish, .user_data = (PLI_BYTE8 *)self->instance});
}

/* $tvpemu_use_files(first, second, rate_hz, sync_codes, loop) */
static void use_files(const call *task)
{
    char *first = get_text(task, 0);
    char *second = get_text(task, 1);
    tvpemu_hdl_use_files(task->owner->instance, first, second, get_real(task, 2),
                         get_integer(task, 3), get_integer(task, 4));
    free(second);
    free(first);
}

/* $tvpemu_plug(input, text) */
static void plug(const call *task)
{
    char *text = get_text(task, 1);
    tvpemu_hdl_plug(task->owner->instance, get_integer(task, 0), text);
    free(text);
}

/* $tvpemu_inject(fault, amount) */
static void inject(const call *task)
{
    tvpemu_hdl_inject(task->owner->instance, get_integer(task, 0), get_integer(task, 1));
}

/* $tvpemu_findings(count) */
static void findings(const call *task)
{
    put_integer(task, 0, (uint32_t)tvpemu_hdl_findings(task->owner->instance));
}

/* $tvpemu_sample(inputs). x and z have their bit set in bval. */
static void sample(const call *task)
{
    const s_vpi_vecval levels = *get(task, 0, vpiVectorVal).value.vector;
    task->owner->low = (uint32_t)(~levels.aval & ~levels.bval) & ((1U << HDL_INPUTS) - 1);
    task->owner->high = (uint32_t)(levels.aval & ~levels.bval) & ((1U << HDL_INPUTS) - 1);
}

/* Writing a variable costs more than the chip's clock does, so only changes are written. */
static void put_pins(const call *task, int index, const hdl_clock *clock, int place, int count)
{
    const module *self = task->owner;
    const uint32_t mask = (1U << count) - 1;
    const uint32_t changed =
        (clock->high ^ self->shown.high) | (clock->driven ^ self->shown.driven);
    if (!self->has_shown || changed >> place & mask) {
        s_vpi_vecval levels = {.aval = (PLI_INT32)((clock->high & clock->driven) >> place & mask),
                               .bval = (PLI_INT32)(~clock->driven >> place & mask)};
        put(task, index, (s_vpi_value){.format = vpiVectorVal, .value.vector = &levels});
    }
}

/* $tvpemu_step(y, others, first_half, second_half, period_ns) */
static void step(const call *task)
{
    module *self = task->owner;
    hdl_clock clock;
    tvpemu_hdl_step(self->instance, self->low, self->high, &clock);
    put_pins(task, 0, &clock, HDL_Y, HDL_BUS_BITS);
    put_pins(task, 1, &clock, 0, HDL_Y);
    put_pins(task, 2, &clock, HDL_FIRST_HALF, 1);
    put_pins(task, 3, &clock, HDL_SECOND_HALF, 1);
    if (clock.period_ns != self->shown.period_ns) {
        put_integer(task, 4, clock.period_ns);
    }
    if (clock.flags & HDL_STOPPED) {
        vpi_control(vpiFinish, 0);
    }
    self->shown = clock;
    self->has_shown = true;
}

typedef struct {
    const char *name;
    void (*run)(const call *task);
} system_task;

static PLI_INT32 run_task(PLI_BYTE8 *task)
{
    void *row = task;
    ((const system_task *)row)->run(this_call());
    return 0;
}

static void register_tasks(void)
{
    static system_task tasks[] = {
        {"$tvpemu_open", open_instance}, {"$tvpemu_use_files", use_files},
        {"$tvpemu_plug", plug},          {"$tvpemu_inject", inject},
        {"$tvpemu_findings", findings},  {"$tvpemu_sample", sample},
        {"$tvpemu_step", step},
    };
    for (size_t i = 0; i < sizeof tasks / sizeof tasks[0]; i++) {
        vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                               .tfname = tasks[i].name,
                                               .calltf = run_task,
                                               .user_data = (PLI_BYTE8 *)&tasks[i]});
    }
}

HDL_API void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
