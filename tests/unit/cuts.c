/* Saws random layouts by the cuts that pk_cuts() lists, with a plain list of pieces. */
#include <string.h>

#include "model/item.h"
#include "support/support.h"

enum { CASES = 3000, MOST_PIECES = 1000 };
enum { OFFCUT_DIVISOR = 10 }; /* by default an offcut is a tenth of the shorter side, or more */

typedef struct {
	pk_box box;
	pk_axis along; /* this and the stage are those of the cut that made it */
	uint32_t stage;
} loose_piece;

typedef struct {
	loose_piece at[MOST_PIECES];
	size_t count;
} loose_pieces;

typedef struct {
	test_text text;
	pk_random *random;
	int gap, copies;
} random_layout;

/* The copy fills the cell, or half of it in one direction, or lies anywhere in it. */
static void add_copy(random_layout *layout, pk_box cell)
{
	enum { WHOLE, LOWER_HALF, LEFT_HALF, ANYWHERE };
	pk_random *random = layout->random;
	int w = (int)pk_box_side(cell, PK_X), h = (int)pk_box_side(cell, PK_Y), x = 0, y = 0;

	switch (random_int(random, WHOLE, ANYWHERE)) {
	case LOWER_HALF:
		h = (h + 1) / 2;
		break;
	case LEFT_HALF:
		w = (w + 1) / 2;
		break;
	case ANYWHERE:
		x = random_int(random, 0, w - 1);
		y = random_int(random, 0, h - 1);
		w = random_int(random, 1, w - x);
		h = random_int(random, 1, h - y);
		break;
	default:
		break;
	}
	append(&layout->text, "rect r%d %d %d\nat r%d %d %d\n", layout->copies, w, h,
	       layout->copies, (int)cell.x0 + x, (int)cell.y0 + y);
	layout->copies++;
}

/* Divides a side of the box, in at most so many stages, and puts a copy in most of the cells. */
static void divide(random_layout *layout, pk_box box, pk_axis axis, int stages)
{
	pk_random *random = layout->random;
	pk_len low = pk_box_low(box, axis), high = pk_box_high(box, axis);

	if (stages == 0) {
		add_copy(layout, box);
		return;
	}
	for (int cells = random_int(random, 1, 4); cells > 0 && low < high; cells--) {
		pk_len end = cells == 1 && random_int(random, 0, 1)
		                     ? high
		                     : pk_min(high, low + random_int(random, 1, 20));

		if (layout->copies == 0 || random_int(random, 0, 5))
			divide(layout, pk_box_between(box, axis, low, end), pk_other_axis(axis),
			       random_int(random, 0, 3) ? stages - 1 : 0);
		low = end + layout->gap;
	}
}

static size_t copies_in(const pk_record *record, pk_box box)
{
	size_t count = 0;

	for (size_t i = 0; i < record->placements.count; i++)
		count += pk_box_contains(box, pk_placement_box(record, &record->placements.at[i]));
	return count;
}

/* Stage 0 takes off the margin. Each turn begins a stage, and trimming a copy is not limited. */
static void expect_stage(const pk_record *record, const pk_saw_cut *cut, loose_piece piece)
{
	const pk_constraints *constraints = &record->constraints;

	if (cut->stage == 0) {
		pk_len side = cut->along == PK_X ? record->height : record->width;

		EXPECT(piece.stage == 0 && record->margin > 0);
		EXPECT(cut->position + record->gap == record->margin ||
		       cut->position == side - record->margin);
		return;
	}
	if (piece.stage > 0)
		EXPECT(cut->stage == piece.stage + (cut->along != piece.along));
	else if (constraints->first_cut)
		EXPECT(cut->stage ==
		       1U + (cut->along != (constraints->first_cut == PK_X_FIRST ? PK_X : PK_Y)));
	else
		EXPECT(cut->stage <= 2);
	EXPECT(!constraints->stages || cut->stage <= constraints->stages ||
	       copies_in(record, piece.box) == 1);
}

/* The cut must run from edge to edge of just one piece, which it replaces by its sides. */
static void saw(const pk_record *record, const pk_saw_cut *cut, loose_pieces *pieces)
{
	pk_axis across = pk_other_axis(cut->along);
	pk_len beyond = cut->position + record->gap;
	size_t found = 0, matches = 0;

	for (size_t i = 0; i < pieces->count; i++) {
		pk_box box = pieces->at[i].box;

		if (pk_box_low(box, cut->along) == cut->from &&
		    pk_box_high(box, cut->along) == cut->to && beyond > pk_box_low(box, across) &&
		    cut->position < pk_box_high(box, across)) {
			found = i;
			matches++;
		}
	}
	EXPECT(matches == 1 && pieces->count < MOST_PIECES);

	pk_box box = pieces->at[found].box;
	pk_box sides[] = {pk_box_between(box, across, pk_box_low(box, across), cut->position),
	                  pk_box_between(box, across, beyond, pk_box_high(box, across))};

	EXPECT(copies_in(record, box) > 0);
	expect_stage(record, cut, pieces->at[found]);
	pieces->at[found] = pieces->at[--pieces->count];
	for (size_t i = 0; i < 2; i++)
		if (pk_box_side(sides[i], across) > 0)
			pieces->at[pieces->count++] =
				(loose_piece){sides[i], cut->along, cut->stage};
}

/* Every piece is a copy, or else a listed offcut just if it is large enough. */
static void expect_pieces(const pk_record *record, const loose_pieces *pieces)
{
	size_t copies = 0, offcuts = 0;

	for (size_t i = 0; i < pieces->count; i++) {
		pk_box box = pieces->at[i].box;
		size_t as_copy = 0, as_offcut = 0;
		bool large = OFFCUT_DIVISOR * pk_min(box.x1 - box.x0, box.y1 - box.y0) >=
		             pk_min(record->width, record->height);

		for (size_t k = 0; k < record->placements.count; k++) {
			pk_box copy = pk_placement_box(record, &record->placements.at[k]);
			as_copy += memcmp(&copy, &box, sizeof box) == 0;
		}
		for (size_t k = 0; k < record->offcuts.count; k++)
			as_offcut += memcmp(&record->offcuts.at[k].box, &box, sizeof box) == 0;
		EXPECT(as_offcut == (large && !as_copy));
		copies += as_copy;
		offcuts += as_offcut;
	}
	EXPECT(copies == record->copies && offcuts == record->offcuts.count);
}

static void test_random_layout(pk_context *context, pk_random *random)
{
	int gap = random_int(random, 0, 3), margin = random_int(random, 0, 2);
	int w = random_int(random, 5, 50), h = random_int(random, 5, 50),
	    stages = random_int(random, 1, 5);
	pk_axis axis = random_int(random, 0, 1) ? PK_X : PK_Y;
	random_layout layout = {.random = random, .gap = gap};
	loose_pieces pieces = {.count = 1};

	append(&layout.text, "box %d %d\ngap %d\nmargin %d\nguillotine", w, h, gap, margin);
	if (random_int(random, 0, 2))
		append(&layout.text, " stages=%d", stages + random_int(random, 0, 2));
	if (!random_int(random, 0, 1)) /* the cuts that divide a side run along the other axis */
		append(&layout.text, " first=%s", axis == PK_X ? "y" : "x");
	append(&layout.text, "\n");
	divide(&layout, (pk_box){margin, margin, w - margin, h - margin}, axis, stages);

	pk_record *record = parse_record(context, layout.text.at);
	EXPECT(pk_cuts(context, record) == PK_OK);
	pieces.at[0].box = (pk_box){0, 0, record->width, record->height};
	for (size_t i = 0; i < record->cuts.count; i++)
		saw(record, &record->cuts.at[i], &pieces);
	expect_pieces(record, &pieces);
	pk_record_free(record);
	free(layout.text.at);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(1, 0);

	for (int i = 0; i < CASES; i++)
		test_random_layout(context, &random);
	pk_context_free(context);
	return 0;
}
