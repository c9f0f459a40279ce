#include "guillotine/window.h"

#include "geometry/slicing.h"

/* Set by trial. */
enum {
	MOST_WHOLE = 200,  /* copies in a layout that is searched whole */
	LEAST_INSIDE = 15, /* a window has from so many copies */
	MOST_INSIDE = 80,  /* to so many, or a band more */
	MOST_TOURNAMENT = 16
};

typedef struct {
	size_t first, count; /* among the sorted boxes */
	pk_len y0, y1;
	double waste; /* as a share of its area */
} layout_band;

typedef PK_ARRAY(layout_band) layout_bands;

static pk_len top_of_obstacles(const pk_problem *problem)
{
	pk_len top = problem->fixed_h;

	for (size_t i = 0; i < problem->obstacle_count; i++)
		top = pk_max(top, problem->obstacles[i].y1);
	return top;
}

/* Whether the layout keeps to its stages when its first cuts run across the width. */
static bool has_bands(const pk_problem *problem, pk_box_entry *boxes, size_t count)
{
	const pk_constraints *constraints = &problem->constraints;

	if (!constraints->stages || constraints->first_cut == PK_X_FIRST)
		return true;
	return problem->fixed.count == 0 &&
	       pk_stages_suffice(boxes, count, PK_Y,
	                         pk_searched_stages(constraints) + 1 -
	                                 pk_top_stage(constraints, PK_Y));
}

/* Lists the bands above all obstacles, and sets *floor to where those can begin. */
static bool list_bands(const pk_problem *problem, pk_box_entry *boxes, size_t count,
                       layout_bands *bands, pk_len *floor)
{
	*floor = top_of_obstacles(problem);
	pk_sort_along(boxes, count, PK_Y);
	for (size_t first = 0; first < count;) {
		layout_band band = {first, .y0 = boxes[first].box.y0, .waste = 1};
		band.count = pk_first_slice(boxes + first, count - first, PK_Y, &band.y1);
		for (; first < band.first + band.count; first++)
			band.waste -= (double)pk_box_area(boxes[first].box) /
			              (double)problem->width / (double)(band.y1 - band.y0);
		if (band.y0 < *floor)
			*floor = pk_max(*floor, band.y1);
		else if (!PK_PUSH(*bands, band))
			return false;
	}
	return true;
}

/* Moves the chosen bands to the end of the list, and returns how many come before them. */
static size_t choose_bands(layout_bands *bands, pk_random *random)
{
	size_t wanted = (size_t)pk_random_log_uniform(random, LEAST_INSIDE, MOST_INSIDE),
	       rest = bands->count;

	for (size_t copies = 0; rest > 0 && (copies < wanted || rest + 1 == bands->count);) {
		layout_band *chosen = &bands->at[pk_random_below(random, (uint32_t)rest)];
		for (int others = (int)pk_random_log_uniform(random, 1, MOST_TOURNAMENT);
		     --others > 0;) {
			layout_band *other = &bands->at[pk_random_below(random, (uint32_t)rest)];
			chosen = other->waste > chosen->waste ? other : chosen;
		}
		layout_band band = *chosen;
		*chosen = bands->at[--rest];
		bands->at[rest] = band;
		copies += band.count;
	}
	return rest;
}

/* Appends the spots of a band at height y, and returns its top. */
static pk_len stack_band(pk_layout *to, const layout_band *band, const pk_box_entry *boxes,
                         pk_len y)
{
	for (const pk_box_entry *at = boxes + band->first; at < boxes + band->first + band->count;
	     at++)
		to->at[to->count++] = (pk_spot){
			.x = at->box.x0, .y = at->box.y0 - band->y0 + y, .orientation = at->id};
	return y + band->y1 - band->y0;
}

static void split_layout(pk_band_window *window, const pk_problem *problem,
                         const pk_box_entry *boxes, layout_bands *bands, pk_random *random)
{
	stack_band(&window->below, &(layout_band){.count = bands->at[0].first}, boxes, 0);

	size_t staying = choose_bands(bands, random);
	pk_len height = 0;
	for (size_t i = 0; i < staying; i++)
		window->floor = stack_band(&window->below, &bands->at[i], boxes, window->floor);
	for (size_t i = staying; i < bands->count; i++)
		height = stack_band(&window->inside, &bands->at[i], boxes, height);
	window->container = (pk_container){
		.width = problem->width, .height = pk_max(height, problem->height - window->floor)};
	window->constraints.first_cut = PK_X_FIRST;
	if (window->constraints.stages)
		window->constraints.stages += 1 - pk_top_stage(&problem->constraints, PK_Y);
}

bool pk_choose_window(pk_band_window *window, const pk_problem *problem, const pk_layout *layout,
                      pk_random *random)
{
	size_t count = layout->count > MOST_WHOLE ? layout->count : 0;
	pk_box_entry *boxes = malloc((count + 1) * sizeof *boxes);
	layout_bands bands = {0};
	bool done = boxes && PK_RESERVE(window->below, layout->count) &&
	            PK_RESERVE(window->inside, layout->count);

	window->below.count = window->inside.count = 0;
	window->constraints = problem->constraints;
	for (size_t i = 0; done && i < count; i++)
		boxes[i] = (pk_box_entry){pk_spot_box(problem, layout->at[i]),
		                          layout->at[i].orientation};
	if (done && count > 0 && has_bands(problem, boxes, count))
		done = list_bands(problem, boxes, count, &bands, &window->floor);
	if (done && bands.count > 1 && count - bands.at[0].first >= MOST_INSIDE) {
		split_layout(window, problem, boxes, &bands, random);
	} else if (done) {
		window->floor = 0;
		window->container = pk_problem_container(
			problem, problem->width,
			pk_max(problem->height, pk_layout_extent(problem, layout).y));
		done = pk_layout_copy(&window->inside, layout);
	}
	free(boxes);
	free(bands.at);
	return done;
}
