/* Makes one record of the image files among some paths, with an item for each. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/unicode.h"
#include "base/words.h"
#include "check/adopt.h"
#include "import/formats.h"
#include "import/image/header.h"
#include "import/options.h"

/* A file with such an ending is meant as an image, so it is an error if it is not read as one. */
#define IMAGE_ENDINGS                                                                              \
	"png|apng|jpg|jpeg|jpe|jfif|gif|webp|bmp|dib|"                                             \
	"ase|aseprite|avif|dds|exr|hdr|heic|ico|jp2|jxl|ktx|ktx2|pcx|pbm|pgm|ppm|psd|qoi|svg|tga|" \
	"tif|tiff|xcf"

bool pk_has_image_ending(const char *path)
{
	const char *dot = strrchr(path, '.');

	return dot && pk_is_among(dot + 1, IMAGE_ENDINGS);
}

/* Returns NULL, or why the file cannot be read. A pipe is not opened, since that may use it up. */
static const char *read_header(const char *path, pk_image_header *header)
{
	struct stat file;
	pk_bytes bytes;

	if (stat(path, &file) != 0)
		return strerror(errno);
	if (!S_ISREG(file.st_mode))
		return "an image must be a regular file";
	if (file.st_size == 0)
		return "the file is empty";

	int descriptor = open(path, O_RDONLY | O_CLOEXEC);
	if (descriptor < 0)
		return strerror(errno);
	pk_bytes_of_file(&bytes, descriptor, (uint64_t)file.st_size);
	*header = pk_read_image_header(&bytes);
	close(descriptor);
	return bytes.error ? strerror(bytes.error) : NULL;
}

static pk_status add_image(pk_context *context, pk_record *record, const char *path,
                           const pk_image_header *header)
{
	pk_where where = {path, 0};
	size_t length = strlen(path);

	if (length > PK_MOST_NAME)
		return pk_fail(context, where, "the path is past the limit of %d bytes for a name",
		               PK_MOST_NAME);
	if (!pk_is_utf8(path, length))
		return pk_fail(context, where, "the path is not UTF-8, so a record cannot hold it");
	if (pk_names_find(&record->item_names, path, length) != PK_NONE) {
		pk_notice(context, where, "given again; the record holds it once");
		return PK_OK;
	}
	if (header->reoriented)
		pk_notice(context, where,
		          "taken as it is stored, though its Exif data asks to turn or mirror it; "
		          "`mogrify -auto-orient` does that");
	pk_detail(context, "%s: a %s image of %" PRIu32 " x %" PRIu32, path, header->format,
	          header->width, header->height);
	return pk_record_add_item(
		context, record,
		pk_rect_item(path, header->width * PK_UNIT, header->height * PK_UNIT, 0));
}

/* PK_NO if neither its content nor its ending makes the file an image. */
static pk_status import_image(pk_context *context, pk_record *record, const char *path)
{
	pk_where where = {path, 0};
	pk_image_header header = {.state = PK_IMAGE_UNKNOWN};
	const char *fault = strcmp(path, "-") == 0 ? NULL : read_header(path, &header);

	if (!header.format && !pk_has_image_ending(path))
		return PK_NO;
	if (fault)
		return pk_fail(context, where, "%s", fault);
	if (!header.format)
		return pk_fail(context, where, "this is not a PNG, JPEG, GIF, WebP or BMP image");
	if (header.state != PK_IMAGE_WHOLE)
		return pk_fail(context, where, "this %s image is %s", header.format,
		               header.state == PK_IMAGE_CUT_OFF ? "cut off" : "damaged");
	return add_image(context, record, path, &header);
}

static pk_status apply_options(pk_context *context, pk_record *record)
{
	if (pk_option_choice(context, "unit", "|" PK_IMPORT_UNITS, PK_PX) != PK_PX)
		return pk_fail(context, PK_NOWHERE,
		               "images are in px, and cannot be converted to %s",
		               pk_option_text(context, "unit"));
	if (pk_option_text(context, "stock") || pk_option_text(context, "goal"))
		return pk_fail(
			context, PK_NOWHERE,
			"--stock and --goal are not for images; give their pages with --sheet");
	record->unit = PK_PX;
	return pk_adopt_settings(context, record);
}

pk_status pk_import_images(pk_context *context, const char **paths, size_t *count,
                           pk_record **record)
{
	size_t others = 0;
	bool failed = false;

	*record = NULL;
	if (pk_option_choice(context, "import-format", PK_IMPORT_FORMATS, 0) != 0)
		return PK_OK;

	pk_record *images = pk_record_new(NULL);
	if (!images)
		return pk_out_of_memory(context);
	for (size_t i = 0; i < *count; i++) {
		pk_status status = import_image(context, images, paths[i]);

		if (status == PK_NO)
			paths[others++] = paths[i];
		failed |= status == PK_ERROR;
	}
	*count = others;
	failed = failed || (images->items.count && apply_options(context, images) != PK_OK);
	if (failed || !images->items.count)
		pk_record_free(images);
	else
		*record = images;
	return failed ? PK_ERROR : PK_OK;
}
