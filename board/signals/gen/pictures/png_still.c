#include "board/signals/gen/pictures/png_still.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <unistd.h>

#include "board/signals/gen/pictures/picture.h"
#include "util/file.h"

struct png_still {
    unsigned height, raster_rows;
    gen_pixels rows[];
};

typedef struct {
    unsigned width, height;
    uint8_t *rgba;
} bitmap;

static void on_png_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), "not a readable PNG (%s)", message);
    png_longjmp(png, 1);
}

static void on_png_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* libpng's simplified reader would correct gamma, using libm. */
static bool read_pixels(png_structp png, png_infop info, bitmap *image, error *err)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    image->width = png_get_image_width(png, info);
    image->height = png_get_image_height(png, info);
    if (image->width > PNG_STILL_MAX_SIDE || image->height > PNG_STILL_MAX_SIDE ||
        image->width * image->height > PNG_STILL_MAX_PIXELS) {
        return FAIL(err, "%u x %u is over the limit of %d a side and %d megapixels; scale it down",
                    image->width, image->height, PNG_STILL_MAX_SIDE, PNG_STILL_MAX_PIXELS >> 20);
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    image->rgba = calloc((size_t)image->width * image->height, 4);
    if (!image->rgba) {
        return FAIL(err, "out of memory");
    }
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < image->height; y++) {
            png_read_row(png, &image->rgba[y * image->width * 4], NULL);
        }
    }
    return true;
}

static bool read_or_catch(png_structp png, png_infop info, bitmap *image, error *err)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    return read_pixels(png, info, image, err);
}

static bool read_bitmap(const char *path, bitmap *image, error *err)
{
    int descriptor = file_open(path, err);
    if (descriptor < 0) {
        return false;
    }
    FILE *file = fdopen(descriptor, "rb");
    if (!file) {
        close(descriptor);
        return FAIL(err, "out of memory");
    }
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, err, on_png_error, on_png_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    bool read = info ? read_or_catch(png, info, image, err) : FAIL(err, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
    if (!read) {
        error_prefix(err, "%s", file_display_name(path));
    }
    return read;
}

/* A triangle as wide as the larger of the two pixel sizes. At equal sizes it copies. */
typedef struct {
    unsigned first, end;
    double centre, reach;
} footprint;

static footprint footprint_of(unsigned index, unsigned count, unsigned source_count)
{
    double scale = (double)source_count / count;
    double centre = (index + 0.5) * scale - 0.5;
    double reach = fmax(scale, 1);
    return (footprint){(unsigned)fmax(floor(centre - reach) + 1, 0),
                       (unsigned)fmin(ceil(centre + reach), source_count), centre, reach};
}

static double weight_at(const footprint *area, unsigned index)
{
    return area->reach - fabs(index - area->centre);
}

static ypbpr average(const bitmap *image, const footprint *across, const footprint *down)
{
    double sum[3] = {0}, total = 0;
    for (unsigned y = down->first; y < down->end; y++) {
        for (unsigned x = across->first; x < across->end; x++) {
            const uint8_t *rgba = &image->rgba[((size_t)y * image->width + x) * 4];
            double weight = weight_at(down, y) * weight_at(across, x);
            total += weight * (255 * 255);
            for (unsigned i = 0; i < 3; i++) {
                sum[i] += weight * (rgba[i] * rgba[3]);
            }
        }
    }
    return ypbpr_from_rgb(sum[0] / total, sum[1] / total, sum[2] / total);
}

static png_still *stretch(const bitmap *image, unsigned rows)
{
    unsigned height = image->height == 480 && rows == 486 ? 480 : rows;
    png_still *still = malloc(sizeof *still + height * sizeof still->rows[0]);
    if (!still) {
        return NULL;
    }
    still->height = height;
    still->raster_rows = rows;
    for (unsigned y = 0; y < height; y++) {
        footprint down = footprint_of(y, height, image->height);
        for (unsigned x = 0; x < GEN_WIDTH; x++) {
            footprint across = footprint_of(x, GEN_WIDTH, image->width);
            ypbpr colour = average(image, &across, &down);
            still->rows[y].y[x] = (float)(16 + 219 * colour.y);
            still->rows[y].cb[x] = (float)(128 + 224 * colour.pb);
            still->rows[y].cr[x] = (float)(128 + 224 * colour.pr);
        }
    }
    return still;
}

png_still *png_still_load(const char *path, unsigned rows, error *err)
{
    bitmap image = {0};
    png_still *still = NULL;
    if (read_bitmap(path, &image, err)) {
        still = stretch(&image, rows);
        if (!still) {
            error_set(err, "out of memory");
        }
    }
    free(image.rgba);
    return still;
}

void png_still_draw(void *still, uint64_t frame, unsigned row, unsigned line, gen_pixels *pixels)
{
    (void)frame;
    (void)line;
    const png_still *self = still;
    *pixels = self->rows[picture_still_row(self->height, self->raster_rows, row)];
}
