#include "board/outputs/files/png.h"

#include <png.h>

#include "util/bt601.h"

enum { QUICK_COMPRESSION = 2 };

static void write_rows(png_structp png, png_infop info, const picture *frame)
{
    png_set_IHDR(png, info, frame->width, frame->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Pixels to a unit of length, so the inverse of a pixel's shape. */
    png_set_pHYs(png, info, PICTURE_PIXEL_HEIGHT, picture_pixel_width(frame),
                 PNG_RESOLUTION_UNKNOWN);
    png_set_compression_level(png, QUICK_COMPRESSION);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_write_info(png, info);
    for (unsigned row = 0; row < frame->height; row++) {
        uint8_t rgb[3 * PICTURE_MAX_WIDTH];
        bt601_row_to_rgb(frame->rows[row], frame->width, frame->bits, rgb);
        png_write_row(png, rgb);
    }
    png_write_end(png, NULL);
}

bool write_png(FILE *out, const picture *frame, error *err)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    if (!info || setjmp(png_jmpbuf(png))) {
        png_destroy_write_struct(&png, &info);
        return FAIL(err, "libpng could not write the picture");
    }
    png_init_io(png, out);
    write_rows(png, info, frame);
    png_destroy_write_struct(&png, &info);
    return true;
}
