/* Instances that are lists of shapes: random blocks and rectangles, squares and pentominoes. */
#include <string.h>

#include "generate/kinds.h"

enum { MOST_LINES = 6, MOST_POINTS = 12 }; /* grid lines and corners of a pattern */

/* Set by trial. */
enum {
	USUAL_SIDE = 100,         /* the longest, in whole units */
	FEWEST_STEPS = 4,         /* in the longest side; with fewer, sizes get another decimal */
	LEAST_BLOCK_PERCENT = 20, /* the least side of a block, against the longest */
	FIRST_RETRIES = 50,       /* to draw again a shape that is not new */
	RETRIES_PER_SHAPE = 2     /* that each shape adds to those */
};

/* Each pair of digits is a corner on a grid. A block has two opposite corners for each part. */
typedef struct {
	const char *name, *corners;
	pk_form form;
} shape_pattern;

static const shape_pattern block_patterns[] = {
	{"ell", "00 20 21 11 12 02", PK_POLY},
	{"frame", "00 31 01 12 21 32 02 33", PK_BLOCK},
	{"tee", "00 30 31 21 22 12 11 01", PK_POLY},
	{"plate", "00 11", PK_RECT},
	{"channel", "00 30 32 22 21 11 12 02", PK_POLY},
	{"zed", "00 20 21 31 32 12 11 01", PK_POLY},
	{"ell", "00 20 21 11 12 02", PK_POLY},
	{"stair", "00 30 31 21 22 12 13 03", PK_POLY},
	{"plate", "00 11", PK_RECT},
	{"cross", "10 20 21 31 32 22 23 13 12 02 01 11", PK_POLY},
};

static const shape_pattern rectangle_pattern = {"r", "00 11", PK_RECT};

static const shape_pattern pentominoes[] = {
	{"F", "10 20 22 32 33 13 12 02 01 11", PK_POLY},
	{"I", "00 15", PK_RECT},
	{"L", "00 20 21 11 14 04", PK_POLY},
	{"N", "00 10 11 21 24 14 12 02", PK_POLY},
	{"P", "00 10 11 21 23 03", PK_POLY},
	{"T", "10 20 22 32 33 03 02 12", PK_POLY},
	{"U", "00 30 32 22 21 11 12 02", PK_POLY},
	{"V", "00 30 31 11 13 03", PK_POLY},
	{"W", "10 30 31 21 22 12 13 03 01 11", PK_POLY},
	{"X", "10 20 21 31 32 22 23 13 12 02 01 11", PK_POLY},
	{"Y", "10 20 24 14 13 03 02 12", PK_POLY},
	{"Z", "10 30 31 21 23 03 02 12", PK_POLY},
};

typedef struct {
	pk_point points[MOST_POINTS], size;
	size_t count;
} grid_shape;

/* Sides are from `least` to `most` steps long. */
typedef struct {
	pk_len step, least, most;
} size_range;

/* The hashes of the shapes so far, by open addressing. */
typedef struct {
	uint64_t *slots;
	size_t size;
} shape_set;

static bool add_if_new(shape_set *set, uint64_t hash)
{
	size_t slot = hash % set->size;

	while (set->slots[slot] && set->slots[slot] != hash)
		slot = (slot + 1) % set->size;
	if (set->slots[slot])
		return false;
	set->slots[slot] = hash;
	return true;
}

static uint64_t shape_hash(const grid_shape *shape)
{
	uint64_t hash = 0;

	for (size_t i = 0; i < shape->count; i++) {
		hash = pk_mix(hash + (uint64_t)shape->points[i].x + 1);
		hash = pk_mix(hash + (uint64_t)shape->points[i].y + 1);
	}
	return hash | 1;
}

static grid_shape read_pattern(const shape_pattern *source)
{
	grid_shape shape = {.count = (strlen(source->corners) + 1) / 3};

	for (size_t i = 0; i < shape.count; i++) {
		pk_point point = {source->corners[3 * i] - '0', source->corners[3 * i + 1] - '0'};
		shape.points[i] = point;
		shape.size =
			(pk_point){pk_max(shape.size.x, point.x), pk_max(shape.size.y, point.y)};
	}
	return shape;
}

/* Moves the grid lines of the shape to the given places. */
static void stretch(grid_shape *shape, const pk_len xs[MOST_LINES], const pk_len ys[MOST_LINES])
{
	for (size_t i = 0; i < shape->count; i++)
		shape->points[i] = (pk_point){xs[shape->points[i].x], ys[shape->points[i].y]};
	shape->size = (pk_point){xs[shape->size.x], ys[shape->size.y]};
}

/* Only for polygons: the parts of a block rely on the order of their corners. */
static void turn_at_random(pk_random *random, grid_shape *shape)
{
	for (uint32_t turns = pk_random_below(random, 4); turns > 0; turns--) {
		for (size_t i = 0; i < shape->count; i++)
			shape->points[i] =
				(pk_point){shape->size.y - shape->points[i].y, shape->points[i].x};
		shape->size = (pk_point){shape->size.y, shape->size.x};
	}
}

/* Divides a random side into bands, each line within a third of a band of its even place. */
static void random_lines(pk_random *random, size_range range, pk_len bands,
                         pk_len lines[MOST_LINES])
{
	pk_len side =
		pk_random_between(random, pk_max(range.least, bands), pk_max(range.most, bands));
	pk_len jitter = side / pk_max(bands, 1) / 3;

	lines[0] = 0;
	for (pk_len i = 1; i < bands; i++)
		lines[i] = (side * i / bands + pk_random_between(random, -jitter, jitter)) *
		           range.step;
	lines[bands] = side * range.step;
}

static grid_shape random_shape(pk_random *random, const shape_pattern *source, size_range range)
{
	grid_shape shape = read_pattern(source);
	pk_len xs[MOST_LINES], ys[MOST_LINES];

	if (source->form == PK_POLY)
		turn_at_random(random, &shape);
	random_lines(random, range, shape.size.x, xs);
	random_lines(random, range, shape.size.y, ys);
	stretch(&shape, xs, ys);
	return shape;
}

/* The copies are shared out evenly. */
static pk_item next_item(const pk_generator *generator, const char *name, pk_point size)
{
	pk_item item = pk_rect_item(name, size.x, size.y, 0);

	item.count = generator->count / generator->shapes +
	             (generator->record->items.count < generator->count % generator->shapes);
	return item;
}

static pk_status add_shape(pk_generator *generator, pk_item item, pk_form form, grid_shape shape)
{
	if (form == PK_RECT)
		return pk_record_add_item(generator->context, generator->record, item);
	for (size_t i = 1; form == PK_BLOCK && i < shape.count; i += 2) {
		shape.points[i].x -= shape.points[i - 1].x;
		shape.points[i].y -= shape.points[i - 1].y;
	}
	item.form = (uint8_t)form;
	return pk_record_add_shape(generator->context, generator->record, item, shape.points,
	                           shape.count);
}

/* Long enough for the shapes to differ, but short enough for them to suit the container. */
static pk_len longest_side(const pk_generator *generator)
{
	pk_point room = pk_usable_sides(generator);
	pk_len gap = generator->record->gap;
	pk_len longest = pk_max(USUAL_SIDE, 2 * pk_square_root(generator->shapes)) * PK_UNIT;

	if (room.x)
		longest = pk_min(longest, room.y ? pk_min(room.x, room.y) : room.x);
	if (room.y && generator->record->goal->fixed_height) {
		pk_len share =
			pk_square_root((pk_wide)(room.x + gap) * (room.y + gap) / generator->count);
		longest = pk_min(longest, pk_min(room.x, room.y) / 2);
		if (share > gap)
			longest = pk_min(longest, pk_max(share - gap * 3 / 2, (share - gap) / 8));
	}
	return longest;
}

/* Whole units, unless the container is too small for them. */
static size_range choose_range(const pk_generator *generator, pk_len least_percent)
{
	pk_len longest = longest_side(generator), step = PK_UNIT;

	while (step > 1 && longest / step < FEWEST_STEPS)
		step /= 10;
	pk_len most = pk_max(longest / step, 1);
	return (size_range){step, pk_max(most * least_percent / 100, 1), most};
}

static pk_status add_random_shapes(pk_generator *generator, const shape_pattern *patterns,
                                   size_t pattern_count, size_range range)
{
	shape_set seen = {.size = 2 * (size_t)generator->shapes};
	pk_status status = PK_OK;

	seen.slots = calloc(seen.size, sizeof *seen.slots);
	if (!seen.slots)
		return pk_out_of_memory(generator->context);
	for (size_t i = 0, tries = FIRST_RETRIES; i < generator->shapes && !status; i++) {
		const shape_pattern *source = &patterns[i % pattern_count];
		grid_shape shape = random_shape(&generator->random, source, range);

		/* Retries run out only where a small container allows too few sizes. */
		for (tries += RETRIES_PER_SHAPE;
		     !add_if_new(&seen, shape_hash(&shape)) && tries > 0; tries--)
			shape = random_shape(&generator->random, source, range);
		pk_shown name = pk_serial_name(source->name, i);
		status = add_shape(generator, next_item(generator, name.text, shape.size),
		                   source->form, shape);
	}
	free(seen.slots);
	return status;
}

pk_status pk_make_blocks(pk_generator *generator)
{
	return add_random_shapes(generator, block_patterns, PK_COUNT(block_patterns),
	                         choose_range(generator, LEAST_BLOCK_PERCENT));
}

pk_status pk_add_rectangles(pk_generator *generator, pk_len least_percent)
{
	return add_random_shapes(generator, &rectangle_pattern, 1,
	                         choose_range(generator, least_percent));
}

pk_status pk_make_random(pk_generator *generator)
{
	return pk_add_rectangles(generator, 0);
}

pk_status pk_make_squares(pk_generator *generator)
{
	for (uint32_t i = 0; i < generator->shapes; i++) {
		pk_len side = (i + 1) * PK_UNIT;
		pk_shown name = pk_serial_name("s", i);

		if (pk_record_add_item(generator->context, generator->record,
		                       next_item(generator, name.text, (pk_point){side, side})))
			return PK_ERROR;
	}
	return PK_OK;
}

pk_status pk_make_pentominoes(pk_generator *generator)
{
	pk_record *record = generator->record;
	pk_len lines[MOST_LINES];

	for (pk_len i = 0; i < MOST_LINES; i++)
		lines[i] = i * PK_UNIT;
	record->rotate = PK_ROTATE_YES;
	for (uint32_t i = 0; i < generator->shapes; i++) {
		grid_shape shape = read_pattern(&pentominoes[i]);

		stretch(&shape, lines, lines);
		pk_item item = next_item(generator, pentominoes[i].name, shape.size);
		item.mirror = PK_MIRROR_YES;
		if (add_shape(generator, item, pentominoes[i].form, shape))
			return PK_ERROR;
	}
	/* The set of twelve fills 10 x 6. */
	if (record->goal->fixed_width && !record->width && !record->gap && generator->count <= 12)
		record->width = pk_min(10 * PK_UNIT + 2 * record->margin, PK_MOST_SIZE);
	return PK_OK;
}
