/*
 * Builds of 2, 3, 4, ... copies are made in turn from the smaller ones, and an equal number of each
 * is kept. They are ranked by the capacity that the box loses with one in its corner, for
 * their area. The constants are first guesses.
 */
#include "guillotine/knapsack/catalogue.h"

#include "beam/candidates.h"

enum { MOST_COPIES = 6, PAIR_TICKS = 1, JOIN_TICKS = 5 };

/* Added to each loss as a share of the capacity, so that of two that lose nothing the larger wins.
 */
static const double LEAST_LOSS = 1e-5;

typedef struct {
	pk_builds *builds;
	const pk_capacity_table *table;
	const int32_t *capacities;
	pk_candidates best;
	uint32_t first[MOST_COPIES + 2]; /* the builds of each number of copies */
	int64_t ticks;
} catalogue_maker;

static double relative_loss(const catalogue_maker *maker, pk_len w, pk_len h, int64_t weight)
{
	const pk_problem *problem = maker->builds->knapsack->problem;
	const pk_grid *grid = maker->table->grid;
	const int32_t *held = maker->capacities;
	pk_len width = problem->width, height = problem->height;
	int64_t around = pk_max(held[pk_grid_cell(grid, width - w, height)] +
	                                held[pk_grid_cell(grid, w, height - h)],
	                        held[pk_grid_cell(grid, width, height - h)] +
	                                held[pk_grid_cell(grid, width - w, h)]);

	return ((1 + LEAST_LOSS) * held[grid->cells - 1] - (double)(around + weight)) /
	       ((double)w * (double)h);
}

static void consider(catalogue_maker *maker, uint32_t first, uint32_t second, pk_axis axis)
{
	const pk_problem *problem = maker->builds->knapsack->problem;
	const pk_build *a = &maker->builds->all.at[first], *b = &maker->builds->all.at[second];
	pk_len w =
		axis == PK_X ? a->size[PK_X] + b->size[PK_X] : pk_max(a->size[PK_X], b->size[PK_X]);
	pk_len h =
		axis == PK_Y ? a->size[PK_Y] + b->size[PK_Y] : pk_max(a->size[PK_Y], b->size[PK_Y]);

	if (w > problem->width || h > problem->height)
		return;

	double cost = relative_loss(maker, w, h, (int64_t)a->weight + b->weight);
	maker->ticks += PAIR_TICKS;
	if (cost >= maker->best.threshold)
		return;
	maker->ticks += JOIN_TICKS;
	if (pk_builds_join(maker->builds, first, second, axis))
		pk_candidates_add(&maker->best, (pk_candidate){cost, first, second, axis});
}

static void add_builds_of(catalogue_maker *maker, uint32_t copies)
{
	pk_builds *builds = maker->builds;
	const uint32_t *first = maker->first;

	pk_candidates_clear(&maker->best);
	for (uint32_t fewer = 1; 2 * fewer <= copies; fewer++)
		for (uint32_t a = first[fewer]; a < first[fewer + 1]; a++)
			for (uint32_t b = (uint32_t)pk_max(a, first[copies - fewer]);
			     b < first[copies - fewer + 1]; b++)
				for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
					consider(maker, a, b, axis);
	pk_candidates_trim(&maker->best);
	for (const pk_candidate *join = maker->best.at; join < maker->best.at + maker->best.count;
	     join++)
		if (pk_builds_join(builds, join->parent, join->choice, join->detail) &&
		    !pk_build_is_dominated(builds, builds->all.count))
			pk_builds_add_draft(builds);
	maker->first[copies + 1] = (uint32_t)builds->all.count;
}

bool pk_make_catalogue(pk_builds *builds, const pk_capacity_table *table, uint32_t wanted,
                       pk_meter *meter)
{
	uint32_t each = wanted / (MOST_COPIES - 1) + 1;
	catalogue_maker maker = {
		builds, table, pk_box_layer(table),
		.best = {.at = calloc(2 * (size_t)each, sizeof(pk_candidate)), .wanted = each}};
	bool done = maker.best.at && pk_builds_start(builds, &table->weights);

	maker.first[2] = (uint32_t)builds->all.count;
	for (uint32_t copies = 2; done && copies <= MOST_COPIES && !meter->expired; copies++) {
		maker.ticks = 0;
		add_builds_of(&maker, copies);
		pk_spend(meter, maker.ticks);
		done = !builds->out_of_memory;
	}
	free(maker.best.at);
	return done;
}

static bool fits_some_piece(const pk_partial_layout *start, const pk_build *build)
{
	for (size_t i = 0; i < start->pieces.count; i++)
		if (build->size[PK_X] <= start->pieces.at[i].size[PK_X] &&
		    build->size[PK_Y] <= start->pieces.at[i].size[PK_Y])
			return true;
	return false;
}

static double bonus_of(const pk_builds *catalogue, uint32_t index, const double *bonuses)
{
	const pk_build *build = &catalogue->all.at[index];

	if (build->first == PK_NONE)
		return bonuses[catalogue->knapsack->problem->orientations[build->second].kind];
	return bonus_of(catalogue, build->first, bonuses) +
	       bonus_of(catalogue, build->second, bonuses);
}

static int by_width(const void *first, const void *second)
{
	const pk_offered_build *a = first, *b = second;
	int order = pk_compare(a->build.size[PK_X], b->build.size[PK_X]);

	return order ? order : pk_compare(a->index, b->index);
}

bool pk_offer_builds(const pk_builds *catalogue, const pk_partial_layout *start,
                     const uint64_t *used, const double *bonuses, pk_offered_builds *offered)
{
	uint64_t *draft = pk_build_tally(catalogue, catalogue->all.count);

	if (!PK_RESERVE(*offered, catalogue->all.count + 1))
		return false;
	offered->count = 0;
	for (uint32_t i = 0; i < catalogue->all.count; i++)
		if (fits_some_piece(start, &catalogue->all.at[i]) &&
		    pk_tally_sum(catalogue->knapsack, used, pk_build_tally(catalogue, i), draft))
			offered->at[offered->count++] = (pk_offered_build){
				catalogue->all.at[i], bonus_of(catalogue, i, bonuses), i};
	qsort(offered->at, offered->count, sizeof *offered->at, by_width);
	return true;
}
