/*
 * A skyline as a linked list of steps and a heap of the same steps. Raising a range of k steps
 * costs k log n, and makes at most two new ones.
 *
 * It serves FindBL and skyline best-fit, which follow one skyline of very many steps and never go
 * back. A search that copies or restores short skylines is better served by an array.
 */
#include "geometry/skyline.h"

enum { LEFT_WALL, RIGHT_WALL, FIRST_STEP };

static bool make_room(pk_skyline *skyline, size_t steps)
{
	bool room = PK_RESERVE(skyline->steps, steps) && PK_RESERVE(skyline->slots, steps) &&
	            PK_RESERVE(skyline->queue, steps);

	skyline->queue.slots = skyline->slots.at;
	return room;
}

static uint32_t insert_after(pk_skyline *skyline, uint32_t previous, pk_len x, pk_len y)
{
	pk_skyline_step *steps = skyline->steps.at;
	uint32_t at = skyline->spare, next = steps[previous].next;

	if (at != PK_NONE)
		skyline->spare = steps[at].next;
	else
		at = (uint32_t)skyline->steps.count++;
	steps[at] = (pk_skyline_step){x, y, previous, next};
	steps[previous].next = steps[next].previous = at;
	pk_queue_add(&skyline->queue, (pk_queued){y, x, at});
	return at;
}

/* Removes a step. The one before it then reaches to the one after. */
static void drop(pk_skyline *skyline, uint32_t at)
{
	pk_skyline_step *steps = skyline->steps.at;

	steps[steps[at].previous].next = steps[at].next;
	steps[steps[at].next].previous = steps[at].previous;
	steps[at].next = skyline->spare;
	skyline->spare = at;
	pk_queue_remove(&skyline->queue, skyline->slots.at[at]);
}

static void move(pk_skyline *skyline, uint32_t at, pk_len x, pk_len y)
{
	skyline->steps.at[at].x = x;
	skyline->steps.at[at].y = y;
	pk_queue_replace(&skyline->queue, skyline->slots.at[at], (pk_queued){y, x, at});
}

bool pk_skyline_reset(pk_skyline *skyline, pk_len width)
{
	if (!make_room(skyline, FIRST_STEP + 1))
		return false;
	skyline->steps.at[LEFT_WALL] = (pk_skyline_step){INT64_MIN, PK_WALL, PK_NONE, RIGHT_WALL};
	skyline->steps.at[RIGHT_WALL] = (pk_skyline_step){width, PK_WALL, LEFT_WALL, PK_NONE};
	skyline->steps.count = FIRST_STEP;
	skyline->queue.count = 0;
	skyline->spare = PK_NONE;
	insert_after(skyline, LEFT_WALL, 0, 0);
	return true;
}

bool pk_skyline_raise(pk_skyline *skyline, pk_len x0, pk_len x1, pk_len y)
{
	if (!make_room(skyline, skyline->steps.count + 2))
		return false;

	pk_skyline_step *steps = skyline->steps.at;
	uint32_t at = skyline->queue.at[0].id;

	x1 = pk_min(x1, steps[RIGHT_WALL].x);
	while (steps[at].x > x0)
		at = steps[at].previous;
	if (steps[at].x < x0)
		at = steps[steps[at].y < y ? insert_after(skyline, at, x0, y) : at].next;

	for (uint32_t next; steps[at].x < x1; at = next) {
		pk_skyline_step step = steps[at];
		bool joins = steps[step.previous].y == y;

		next = step.next;
		if (step.y < y && steps[next].x > x1) {
			move(skyline, at, x1, step.y);
			if (!joins)
				insert_after(skyline, step.previous, step.x, y);
			return true;
		}
		if (step.y <= y && joins)
			drop(skyline, at);
		else if (step.y < y)
			move(skyline, at, step.x, y);
	}
	if (steps[at].y == steps[steps[at].previous].y)
		drop(skyline, at);
	return true;
}

void pk_skyline_free(pk_skyline *skyline)
{
	free(skyline->steps.at);
	free(skyline->slots.at);
	free(skyline->queue.at);
	*skyline = (pk_skyline){0};
}
