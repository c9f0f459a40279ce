/* The table of the kinds of instance, and the steps that lead to any of them. */
#include "generate/generate.h"

#include <inttypes.h>
#include <string.h>

#include "generate/kinds.h"
#include "model/settings.h"

#define KIND_NAMES "blocks|random|perfect|squares|pentominoes|scatter|schedule"

typedef struct {
	const char *name;
	pk_status (*make)(pk_generator *generator);
	const pk_goal *goal;
	uint32_t count, shapes; /* by default; 0 shapes is one for each copy */
	uint32_t most_shapes;   /* which keeps the text of the record within its limit */
	bool planted;           /* it is built from a solution, and each item has one copy */
} instance_kind;

/* In the order of KIND_NAMES. */
static const instance_kind kinds[] = {
	{"blocks", pk_make_blocks, &pk_goals[PK_STRIP], 60, 12, 1000000, false},
	{"random", pk_make_random, &pk_goals[PK_STRIP], 50, 0, PK_MOST_COPIES, false},
	{"perfect", pk_make_perfect, &pk_goals[PK_STRIP], 20, 0, PK_MOST_COPIES, true},
	{"squares", pk_make_squares, &pk_goals[PK_STRIP], 12, 0, PK_MOST_COPIES, false},
	{"pentominoes", pk_make_pentominoes, &pk_goals[PK_STRIP], 12, 12, 12, false},
	{"scatter", pk_make_scatter, &pk_goals[PK_BOX], 16, 0, PK_MOST_COPIES, false},
	{"schedule", pk_make_schedule, &pk_goals[PK_COSTS], 30, 0, 5000000, true},
};

static pk_status read_counts(pk_generator *generator, const instance_kind *kind)
{
	pk_context *context = generator->context;
	pk_len shapes = (pk_len)pk_option_whole(context, "shapes", kind->shapes);
	pk_len count =
		(pk_len)pk_option_whole(context, "count", (uint64_t)pk_max(kind->count, shapes));

	generator->count = (uint32_t)count;
	generator->shapes = (uint32_t)(shapes ? pk_min(shapes, count) : count);
	if (generator->shapes > kind->most_shapes)
		return pk_fail(context, PK_NOWHERE, "%s has at most %" PRIu32 " different items",
		               kind->name, kind->most_shapes);
	return PK_OK;
}

static pk_status check_options(const pk_generator *generator, const instance_kind *kind)
{
	pk_context *context = generator->context;
	pk_point sides = pk_container_sides(generator->record), room = pk_usable_sides(generator);

	if (kind->planted && pk_option_text(context, "shapes"))
		return pk_fail(context, PK_NOWHERE,
		               "--shapes does not apply to %s, where each item has one copy",
		               kind->name);
	if (!kind->planted &&
	    (pk_option_on(context, "guillotine") || pk_option_on(context, "solution")))
		return pk_fail(context, PK_NOWHERE,
		               "--guillotine and --solution apply only to perfect and schedule");
	if ((sides.x && !room.x) || (sides.y && !room.y) ||
	    2 * generator->record->margin >= PK_MOST_SIZE)
		return pk_fail(context, PK_NOWHERE, "the margin leaves no room for items");
	return PK_OK;
}

static pk_status name_record(pk_generator *generator, const char *kind, uint64_t seed,
                             uint64_t index)
{
	pk_record *record = generator->record;
	char name[80];
	int length = snprintf(name, sizeof name, "%s%" PRIu32 "-s%" PRIu64, kind, generator->count,
	                      seed);

	if (index)
		snprintf(name + length, sizeof name - (size_t)length, "-%" PRIu64, index + 1);
	record->name = pk_pool_text(&record->pool, name, strlen(name));
	return record->name ? PK_OK : pk_out_of_memory(generator->context);
}

static pk_status fill_record(pk_context *context, const instance_kind *kind, uint64_t index,
                             pk_record *record)
{
	uint64_t seed = pk_option_whole(context, "seed", 1);
	pk_generator generator = {
		.context = context, .record = record, .random = pk_random_stream(seed, index)};

	record->goal = kind->goal;
	if (pk_apply_settings(context, record) || check_options(&generator, kind) ||
	    read_counts(&generator, kind) || name_record(&generator, kind->name, seed, index) ||
	    kind->make(&generator))
		return PK_ERROR;
	if (record->goal->fixed_width && !record->width)
		record->width = pk_square_side(&generator, 100);
	return PK_OK;
}

pk_status pk_generate(pk_context *context, const char *kind, uint64_t index, pk_record **record)
{
	int choice = kind ? pk_find_choice(KIND_NAMES, kind, strlen(kind)) : 0;

	*record = NULL;
	if (choice < 0)
		return pk_fail(context, PK_NOWHERE, "unknown kind '%s': use one of " KIND_NAMES,
		               kind);

	pk_record *made = pk_record_new(NULL);
	if (!made)
		return pk_out_of_memory(context);
	if (fill_record(context, &kinds[choice], index, made)) {
		pk_record_free(made);
		return PK_ERROR;
	}
	*record = made;
	return PK_OK;
}
