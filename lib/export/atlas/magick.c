/*
 * A POSIX shell script that composes the pages with ImageMagick 6 or 7.
 *
 * ImageMagick reads much into a file's name (-flag, @list, coder:, [frames], %d, wildcards), and
 * has no quoting for all of it. So it works in a scratch folder, where any name that is not plain
 * is a link named by a number, and the shell copies the pages to their names once all are drawn.
 * Plain names go through one link to the current folder, which saves a process for each.
 */
#include <inttypes.h>
#include <string.h>

#include "export/atlas/atlas.h"

/* For each run of ImageMagick. With the longest names its arguments take under 300 KiB. */
enum { BATCH_SPRITES = 250 };

/* In the order of PK_ATLAS_DESCRIPTIONS. */
typedef enum { FOR_TEXTUREPACKER, FOR_LIBGDX, FOR_CSS } atlas_description;

#define PAGE_ENDINGS ".png|.webp|.jpg|.jpeg|.gif|.bmp|.tga|.tif|.tiff"

/* In the order of PAGE_ENDINGS. */
static const char *const coders[] = {"png32", "webp", "jpeg", "jpeg", "gif",
                                     "bmp",   "tga",  "tiff", "tiff"};

/*
 * Between runs the page is kept as raw RGBA, so that it never turns grey or loses its alpha. The
 * first frame of an animation may be smaller than its canvas, which -coalesce fills out; in other
 * images a canvas is only what a crop left behind. Nothing reads standard input, which may be the
 * script itself.
 */
static const char functions[] =
	"#!/bin/sh\n"
	"# Composes the pages of an atlas. MAGICK may name the command of ImageMagick 6 or 7.\n"
	"set -euf\n"
	"magick=$(command -v \"${MAGICK:-magick}\" || command -v \"${MAGICK:-convert}\") || {\n"
	"\techo 'atlas: ImageMagick is not found' >&2\n"
	"\texit 2\n"
	"}\n"
	"work=$(mktemp -d)\n"
	"trap 'rm -rf -- \"$work\"' EXIT\n"
	"trap 'exit 2' HUP INT TERM\n"
	"ln -s -- \"$PWD\" \"$work/here\"\n"
	"\n"
	"fail() {\n"
	"\tprintf 'atlas: %s: %s\\n' \"$1\" \"$2\" >&2\n"
	"\texit 2\n"
	"}\n"
	"\n"
	"run() {\n"
	"\tcase $magick in /*) ;; *) magick=$PWD/$magick ;; esac\n"
	"\t(cd -- \"$work\" && exec \"$magick\" \"$@\") </dev/null\n"
	"}\n"
	"\n"
	"# note_old PAGE...: links the files that the pages will replace, as old-1 and so on.\n"
	"note_old() {\n"
	"\tolds=0 saved=0\n"
	"\tfor image; do\n"
	"\t\tcase $image in /*) ;; *) image=$PWD/$image ;; esac\n"
	"\t\t[ -e \"$image\" ] || continue\n"
	"\t\tolds=$((olds + 1))\n"
	"\t\tln -s -- \"$image\" \"$work/old-$olds\"\n"
	"\tdone\n"
	"}\n"
	"\n"
	"# is_old PATH. A page of an earlier run is easily taken in by *.png.\n"
	"is_old() {\n"
	"\told=$olds\n"
	"\t# shellcheck disable=SC3013\n"
	"\tuntil [ $old = 0 ] || [ \"$1\" -ef \"$work/old-$old\" ]; do old=$((old - 1)); done\n"
	"\t[ $old != 0 ]\n"
	"}\n"
	"\n"
	"# page FILE WxH\n"
	"page() {\n"
	"\timage=$1 size=$2 canvas=xc:none\n"
	"}\n"
	"\n"
	"# Prints the steps that draw the files of draw. Only a plain name is given to "
	"ImageMagick.\n"
	"steps() {\n"
	"\twhile [ $# -gt 0 ]; do\n"
	"\t\tcase $1 in /*) path=$1 name=$1 ;; *) path=$PWD/$1 name=here/$1 ;; esac\n"
	"\t\t[ -f \"$path\" ] || fail \"$1\" 'no such file'\n"
	"\t\t! is_old \"$path\" ||\n"
	"\t\t\tfail \"$1\" 'a page would overwrite it; leave it out, or give another --image'\n"
	"\t\tcase $1 in\n"
	"\t\t*[!A-Za-z0-9_./-]*) name=$# ;;\n"
	"\t\t*.png | *.jpg | *.jpeg | *.gif | *.webp | *.bmp) ;;\n"
	"\t\t*) name=$# ;;\n"
	"\t\tesac\n"
	"\t\t[ \"$name\" != $# ] || ln -sf -- \"$path\" \"$work/$name\" || exit 2\n"
	"\t\tcase $1 in *.[Gg][Ii][Ff] | *.[Ww][Ee][Bb][Pp]) fill=-coalesce ;; *) fill= ;; esac\n"
	"\t\techo \"( ${name}[0] -alpha set $fill +repage -print /$#=%wx%h/ -colorspace sRGB\"\n"
	"\t\techo \"-rotate $4 ) -geometry $3 -composite\"\n"
	"\t\tshift 4\n"
	"\tdone\n"
	"}\n"
	"\n"
	"# draw FILE WxH +X+Y DEGREES...\n"
	"draw() {\n"
	"\tsteps=$(steps \"$@\") failed=\n"
	"\t# shellcheck disable=SC2086\n"
	"\tsizes=$(run -size \"$size\" -depth 8 \"$canvas\" +size -background none -compose Copy "
	"\\\n"
	"\t\t$steps -depth 8 rgba:next) || failed=yes\n"
	"\twhile [ $# -gt 0 ]; do\n"
	"\t\tcase $sizes in\n"
	"\t\t*\"/$#=$2/\"*) shift 4 ;;\n"
	"\t\t*) fail \"$1\" \"not read as an image of $2 pixels\" ;;\n"
	"\t\tesac\n"
	"\tdone\n"
	"\t[ -z \"$failed\" ] || fail \"$image\" 'ImageMagick has failed'\n"
	"\tmv -- \"$work/next\" \"$work/page\"\n"
	"\tcanvas=rgba:page\n"
	"}\n"
	"\n"
	"# save CODER\n"
	"save() {\n"
	"\tsaved=$((saved + 1))\n"
	"\trun -size \"$size\" -depth 8 \"$canvas\" -strip -define webp:lossless=true \\\n"
	"\t\t\"$1:saved-$saved\" || fail \"$image\" 'ImageMagick has failed'\n"
	"}\n"
	"\n"
	"# publish PAGE...\n"
	"publish() {\n"
	"\tfor image; do\n"
	"\t\tcat -- \"$work/saved-$((saved - $# + 1))\" >\"$image\" || exit 2\n"
	"\t\tshift\n"
	"\tdone\n"
	"}\n";

static void put_quoted(pk_output *out, const char *text)
{
	pk_put_char(out, '\'');
	for (; *text; text++)
		if (*text == '\'')
			pk_put(out, "'\\''");
		else
			pk_put_char(out, *text);
	pk_put_char(out, '\'');
}

static const char *choose_coder(const pk_atlas *atlas)
{
	const char *image = atlas->pages[0].image, *ending = pk_path_ending(image);
	int choice = pk_find_choice(PAGE_ENDINGS, ending, strlen(ending));

	if (choice < 0)
		pk_notice(atlas->context, PK_NOWHERE, "'%s' will be a PNG image", image);
	return coders[choice < 0 ? 0 : choice];
}

/* ImageMagick's angles run clockwise. */
static void put_page(pk_output *out, const pk_page *page, int degrees, const char *coder)
{
	pk_put(out, "\npage ");
	put_quoted(out, page->image);
	pk_put_format(out, " %" PRId64 "x%" PRId64, page->width, page->height);
	for (size_t i = 0; i < page->sprite_count; i++) {
		const pk_sprite *sprite = &page->sprites[i];

		pk_put(out, i % BATCH_SPRITES ? " \\\n\t" : "\ndraw \\\n\t");
		put_quoted(out, sprite->item->name);
		pk_put_format(out, " %" PRId64 "x%" PRId64 " +%" PRId64 "+%" PRId64 " %d",
		              sprite->width, sprite->height, sprite->x, sprite->y,
		              sprite->turned ? degrees : 0);
	}
	pk_put_format(out, "\nsave %s\n", coder);
}

static void put_call_on_pages(pk_output *out, const char *function, const pk_atlas *atlas)
{
	pk_put_format(out, "\n%s", function);
	for (size_t i = 0; i < atlas->page_count; i++) {
		pk_put(out, " \\\n\t");
		put_quoted(out, atlas->pages[i].image);
	}
	pk_put_char(out, '\n');
}

static pk_status put_script(pk_output *out, pk_atlas *atlas)
{
	atlas_description description =
		pk_option_choice(atlas->context, "for", PK_ATLAS_DESCRIPTIONS, FOR_TEXTUREPACKER);

	if (description == FOR_CSS && pk_require_upright(atlas))
		return PK_ERROR;
	if (atlas->turned && !pk_option_text(atlas->context, "for"))
		pk_notice(
			atlas->context, PK_NOWHERE,
			"sprites are turned clockwise, as for texturepacker; libGDX and Spine need "
			"--for libgdx");

	const char *coder = choose_coder(atlas);
	pk_put(out, functions);
	put_call_on_pages(out, "note_old", atlas);
	for (size_t i = 0; i < atlas->page_count; i++)
		put_page(out, &atlas->pages[i], description == FOR_LIBGDX ? 270 : 90, coder);
	put_call_on_pages(out, "publish", atlas);
	return PK_OK;
}

static pk_status write_magick(pk_writer *writer, const pk_record *record)
{
	return pk_export_atlas(writer, record, put_script);
}

const pk_output_format pk_magick_format = {"magick", write_magick, NULL};
