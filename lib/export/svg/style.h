/* Colours and styles. A style is a string of SVG attributes, each after a blank. */
#ifndef PK_EXPORT_SVG_STYLE_H
#define PK_EXPORT_SVG_STYLE_H

#define PK_INK "#26323c"
#define PK_FAINT_INK "#66737f"
#define PK_BACKGROUND "#f3f4f6"
#define PK_RED "#d62728"
#define PK_CUT_INK "#123f94"
#define PK_FAINT " fill=\"" PK_FAINT_INK "\""
#define PK_BOLD " font-weight=\"bold\""
#define PK_BOLD_WIDTH 1.12 /* the width of bold text over that of plain */

#define PK_DRAWING_STYLE                                                                           \
	" font-family=\"Helvetica, Arial, sans-serif\" fill=\"" PK_INK                             \
	"\" stroke-linejoin=\"round\""
#define PK_LABELS_STYLE " text-anchor=\"middle\" pointer-events=\"none\""
#define PK_KEY_STYLE " class=\"key\"" PK_BOLD

/* Styles that the legend shows too. */
#define PK_CUT_STYLE " fill=\"none\" stroke=\"" PK_CUT_INK "\""
#define PK_OFFCUT_STYLE " fill=\"#fff\" stroke=\"#aab3bc\" stroke-width=\".5\""
#define PK_GRAIN_STYLE " fill=\"none\" stroke=\"" PK_INK "\" stroke-width=\".8\""
#define PK_KEEPOUT_STYLE " fill=\"url(#hatch)\" stroke=\"" PK_FAINT_INK "\""
#define PK_FLAW_STYLE " fill=\"" PK_RED "\" fill-opacity=\".45\" stroke=\"" PK_RED "\""
#define PK_ZONE_STYLE                                                                              \
	" fill=\"#5b6abf\" fill-opacity=\".13\" stroke=\"#5b6abf\" stroke-opacity=\".55\""
#define PK_PREVIEW_STYLE                                                                           \
	" fill=\"#fff\" fill-opacity=\".75\" stroke=\"" PK_INK "\" stroke-dasharray=\"5 3\""
#define PK_DOT_STYLE " fill=\"" PK_INK "\" stroke=\"#fff\""
#define PK_LATE_STYLE " fill=\"url(#late)\" stroke=\"" PK_RED "\""

typedef struct {
	const char *fill, *stroke; /* styles: a tint, and a dark shade of it */
} pk_colour;

enum { PK_COLOURS = 12 };

/* Items take them in turn. */
extern const pk_colour pk_colours[PK_COLOURS];

#endif
