/* pk_blpos() and pk_nfp() on small random layouts, against the definitions. */
#include <string.h>

#include "geometry/nfp.h"
#include "model/item.h"
#include "support/support.h"

enum { HALF = PK_UNIT / 2, REACH = 24 * PK_UNIT, ROUNDS = 600 };

typedef pk_status tool(pk_context *context, const pk_record *record, FILE *file);

typedef struct {
	pk_placement copy;
	pk_boxes parts;
} probe;

static void append_random_layout(test_text *text, pk_random *random, const pk_record *job)
{
	for (size_t i = 1; i < job->items.count; i++) {
		for (int left = random_int(random, 0, (int)job->items.at[i].count); left > 0;
		     left--) {
			int x = random_int(random, -3, 12), y = random_int(random, -3, 10);
			int quarters = random_int(random, 0, 3);

			append(text, "at %s %d %d turn=%d mirror=%s\n", job->items.at[i].name, x, y,
			       90 * quarters, random_int(random, 0, 1) ? "yes" : "no");
		}
	}
}

static pk_record *output_of(pk_context *context, tool *run, const pk_record *record)
{
	char *text;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	EXPECT(file && run(context, record, file) != PK_ERROR && fclose(file) == 0);

	pk_record *output = parse_record(context, text);

	free(text);
	return output;
}

static bool too_close(const probe *moving, pk_len x, pk_len y, const pk_box *fixed, size_t count,
                      pk_len gap)
{
	for (size_t i = 0; i < moving->parts.count * count; i++) {
		pk_box a = pk_box_moved(moving->parts.at[i / count], x, y), b = fixed[i % count];

		if (pk_max(a.x0 - b.x1, b.x0 - a.x1) < gap &&
		    pk_max(a.y0 - b.y1, b.y0 - a.y1) < gap)
			return true;
	}
	return false;
}

/* The parts of the placed copies of one item, or with PK_NONE all that is in the way. */
static pk_boxes obstacles_of(const pk_record *record, uint32_t item)
{
	pk_boxes all = {0}, parts = {0};

	for (size_t i = 0; i < record->placements.count; i++) {
		if (item != PK_NONE && record->placements.at[i].item != item)
			continue;
		EXPECT(pk_placement_parts(record, &record->placements.at[i], 0, &parts));
		for (size_t part = 0; part < parts.count; part++)
			EXPECT(PK_PUSH(all, parts.at[part]));
	}
	for (size_t i = 0; item == PK_NONE && i < record->keepouts.count; i++)
		EXPECT(PK_PUSH(all, record->keepouts.at[i].box));
	free(parts.at);
	return all;
}

static bool fits(const pk_record *record, const pk_boxes *obstacles, const probe *moving, pk_len x,
                 pk_len y)
{
	pk_box box = pk_box_moved(pk_placement_box(record, &moving->copy), x, y);
	pk_len margin = record->margin;

	return x >= margin && y >= margin && (!record->width || box.x1 + margin <= record->width) &&
	       (!record->height || box.y1 + margin <= record->height) &&
	       !too_close(moving, x, y, obstacles->at, obstacles->count, record->gap);
}

static bool same_turn(pk_turn a, pk_turn b)
{
	return a.quarters == b.quarters && a.mirrored == b.mirrored;
}

/* Definition (3.1). Returns the index of the first `pos` line after this list. */
static size_t expect_positions(const pk_record *record, const probe *moving, size_t next)
{
	pk_boxes obstacles = obstacles_of(record, PK_NONE);

	for (pk_len y = 0; y < REACH; y += PK_UNIT) {
		for (pk_len x = 0; x < REACH; x += PK_UNIT) {
			if (!fits(record, &obstacles, moving, x, y) ||
			    fits(record, &obstacles, moving, x - HALF, y) ||
			    fits(record, &obstacles, moving, x, y - HALF))
				continue;
			EXPECT(next < record->positions.count);

			pk_placement found = record->positions.at[next++];

			EXPECT(found.x == x && found.y == y && found.item == moving->copy.item);
			EXPECT(same_turn(found.turn, moving->copy.turn));
		}
	}
	free(obstacles.at);
	return next;
}

static void expect_zones(const pk_record *record, const probe *moving, pk_random *random)
{
	uint32_t fixed = pk_random_below(random, (uint32_t)record->items.count);
	pk_boxes obstacles = obstacles_of(record, fixed);

	for (int round = 0; round < 200; round++) {
		pk_len x = random_int(random, -16, 34) * HALF,
		       y = random_int(random, -16, 30) * HALF;
		bool inside = false;

		for (size_t i = 0; i < record->zones.count; i++) {
			const pk_zone *zone = &record->zones.at[i];

			inside |= zone->moving == moving->copy.item && zone->fixed == fixed &&
			          same_turn(zone->turn, moving->copy.turn) &&
			          pk_nfp_holds(zone->box, x, y);
		}
		EXPECT(inside ==
		       too_close(moving, x, y, obstacles.at, obstacles.count, record->gap));
	}
	free(obstacles.at);
}

static void expect_findings(const pk_record *record, pk_random *random)
{
	uint32_t *placed = pk_record_placed_counts(record);
	probe moving = {0};
	size_t next = 0;

	EXPECT(placed);
	for (uint32_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];
		pk_turn turns[PK_MOST_TURNS];
		size_t count = placed[i] < item->count ? pk_item_turns(record, item, 0, turns) : 0;

		for (size_t turn = 0; turn < count; turn++) {
			moving.copy = (pk_placement){.item = i, .turn = turns[turn]};
			EXPECT(pk_placement_parts(record, &moving.copy, 0, &moving.parts));
			next = expect_positions(record, &moving, next);
			expect_zones(record, &moving, random);
		}
	}
	EXPECT(next == record->positions.count);
	free(moving.parts.at);
	free(placed);
}

int main(void)
{
	static const char *const goals[] = {"box 13 11", "strip 9", "free maxh=12", "box 7 12"};
	pk_context *context = pk_context_new();
	test_text text = {0};

	EXPECT(context);
	for (unsigned round = 0; round < ROUNDS; round++) {
		pk_random random = pk_random_stream(3, round);

		text.count = 0;
		append(&text, "%s\n", goals[round % PK_COUNT(goals)]);
		append_random_job(&text, &random,
		                  (job_recipe){5, 4, 4, round % 3 > 0, true, true, round % 5 < 2});

		pk_record *job = parse_record(context, text.at);

		append_random_layout(&text, &random, job);

		pk_record *layout = parse_record(context, text.at);
		pk_record *with_zones = output_of(context, pk_nfp, layout);
		pk_record *with_both = output_of(context, pk_blpos, with_zones);

		expect_findings(with_both, &random);
		pk_record_free(job);
		pk_record_free(layout);
		pk_record_free(with_zones);
		pk_record_free(with_both);
	}
	free(text.at);
	pk_context_free(context);
	return 0;
}
