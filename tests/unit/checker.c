/* The checker's overlaps against the definition: unit cells that lie nearer than the gap. */
#include "check/check.h"
#include "support/support.h"

enum { MOST_COPIES = 40, MOST_CELLS = 16 };

typedef struct {
	pk_point at[MOST_CELLS];
	int count;
} cells;

/* From the item's line as it was written, with none of the library's geometry. */
static cells cells_as_drawn(const pk_item *item)
{
	const pk_point whole[] = {{0, 0}, {item->w, item->h}};
	const pk_point *pairs = item->form == PK_RECT ? whole : item->extra->corners;
	uint32_t count = item->form == PK_RECT ? 2 : item->extra->corner_count;
	cells shape = {0};

	for (int cell = 0; cell < MOST_CELLS; cell++) {
		pk_len x = cell % 4 * PK_UNIT, y = cell / 4 * PK_UNIT;
		bool inside = false;
		for (uint32_t i = 0; i < count; i += 2)
			inside |= x >= pairs[i].x && x < pairs[i].x + pairs[i + 1].x &&
			          y >= pairs[i].y && y < pairs[i].y + pairs[i + 1].y;
		if (inside)
			shape.at[shape.count++] = (pk_point){x, y};
	}
	return shape;
}

static cells cells_of(const pk_record *record, const pk_placement *copy)
{
	cells shape = cells_as_drawn(&record->items.at[copy->item]);
	pk_point least = {INT64_MAX, INT64_MAX};

	for (pk_point *cell = shape.at; cell < shape.at + shape.count; cell++) {
		cell->x *= copy->turn.mirrored ? -1 : 1;
		for (int turn = 0; turn < copy->turn.quarters; turn++)
			*cell = (pk_point){-cell->y, cell->x};
		least = (pk_point){pk_min(least.x, cell->x), pk_min(least.y, cell->y)};
	}
	for (pk_point *cell = shape.at; cell < shape.at + shape.count; cell++)
		*cell = (pk_point){cell->x - least.x + copy->x, cell->y - least.y + copy->y};
	return shape;
}

static bool too_near(const cells *a, const cells *b, pk_len gap)
{
	for (int i = 0; i < a->count; i++)
		for (int j = 0; j < b->count; j++)
			if (llabs(a->at[i].x - b->at[j].x) < PK_UNIT + gap &&
			    llabs(a->at[i].y - b->at[j].y) < PK_UNIT + gap)
				return true;
	return false;
}

static void scatter(pk_record *record, pk_random *random)
{
	int reach = random_int(random, 4, 30);

	for (int left = random_int(random, 2, MOST_COPIES); left > 0; left--) {
		pk_placement copy = {
			.item = pk_random_below(random, (uint32_t)record->items.count)};
		copy.x = random_int(random, 0, reach) * PK_UNIT;
		copy.y = random_int(random, 0, reach) * PK_UNIT;
		copy.turn.quarters = (uint8_t)random_int(random, 0, 3);
		copy.turn.mirrored = random_int(random, 0, 1);
		EXPECT(PK_PUSH(record->placements, copy));
	}
}

static size_t compare(const pk_record *record)
{
	bool reported[MOST_COPIES][MOST_COPIES] = {{false}};
	cells copies[MOST_COPIES];
	pk_flaws flaws = {0};
	size_t pairs = 0;

	EXPECT(pk_find_flaws(record, SIZE_MAX, &flaws));
	for (size_t i = 0; i < flaws.count; i++)
		if (flaws.at[i].type == PK_OVERLAP)
			reported[flaws.at[i].placement][flaws.at[i].other] = true;
	for (size_t late = 0; late < record->placements.count; late++) {
		copies[late] = cells_of(record, &record->placements.at[late]);
		EXPECT(!reported[late][late]);
		for (size_t early = 0; early < late; early++) {
			EXPECT(reported[late][early] ==
			       too_near(&copies[late], &copies[early], record->gap));
			pairs += reported[late][early];
		}
	}
	free(flaws.at);
	return pairs;
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = {1};
	size_t pairs = 0;

	for (int round = 0; round < 600; round++) {
		test_text text = {0};
		append_random_job(&text, &random, (job_recipe){6, 4, 9, true, true, true, true});
		pk_record *record = parse_record(context, text.at);
		scatter(record, &random);
		pairs += compare(record);
		pk_record_free(record);
		free(text.at);
	}
	EXPECT(pairs > 1000);
	pk_context_free(context);
	return 0;
}
