/*
 * Best-fit among forms. Each waits in a queue under the place of its cursor, which is a lower bound
 * on its position. Only the first is ever stepped, so a form whose position is not needed costs
 * nothing, and the first that fits where it stands is the best.
 */
#include "construct/forms.h"

#include <string.h>

#include "base/random.h"

static uint64_t outline_hash(const pk_orientation *orientation)
{
	uint64_t hash = 0;

	for (uint32_t i = 0; i < orientation->part_count; i++) {
		pk_box part = pk_orientation_part(orientation, i);
		hash = pk_mix(pk_mix(hash + (uint64_t)part.x0) + (uint64_t)part.y0);
		hash = pk_mix(pk_mix(hash + (uint64_t)part.x1) + (uint64_t)part.y1);
	}
	return hash;
}

static bool same_outline(const pk_orientation *a, const pk_orientation *b)
{
	if (a->w != b->w || a->h != b->h || a->part_count != b->part_count)
		return false;
	return !a->parts || !b->parts ||
	       memcmp(a->parts, b->parts, a->part_count * sizeof *a->parts) == 0;
}

/* Puts a rank at the head of its form. The table holds 1 + the index of each form. */
static bool enrol(pk_forms *forms, uint32_t *table, size_t mask, uint32_t rank)
{
	const pk_orientation *orientation = pk_ranked(forms->ranking, rank);
	size_t slot = outline_hash(orientation) & mask;

	while (table[slot] &&
	       !same_outline(orientation,
	                     pk_ranked(forms->ranking, forms->all.at[table[slot] - 1].head)))
		slot = (slot + 1) & mask;
	if (!table[slot]) {
		if (!PK_PUSH(forms->all, (pk_form_state){.head = PK_NONE}))
			return false;
		table[slot] = (uint32_t)forms->all.count;
	}
	pk_form_state *form = &forms->all.at[table[slot] - 1];
	forms->form_of[rank] = table[slot] - 1;
	forms->next_rank[rank] = form->head;
	form->head = rank;
	return true;
}

bool pk_forms_open(pk_forms *forms, const pk_ranking *ranking, const uint32_t *left,
                   bool rectangles)
{
	uint32_t count = ranking->problem->orientation_count;
	size_t slots = 2;

	if (!rectangles && ranking->problem->rectangles)
		return true;
	while (slots < (size_t)count * 2)
		slots *= 2;
	uint32_t *table = calloc(slots, sizeof *table);
	forms->ranking = ranking;
	forms->left = left;
	forms->form_of = calloc(count, sizeof *forms->form_of);
	forms->next_rank = calloc(count, sizeof *forms->next_rank);

	bool done = table && forms->form_of && forms->next_rank;
	for (uint32_t rank = count; done && rank-- > 0;)
		if (rectangles || pk_ranked(ranking, rank)->parts)
			done = enrol(forms, table, slots - 1, rank);
	free(table);
	return done && PK_RESERVE(forms->later, forms->all.count) &&
	       PK_RESERVE(forms->now, forms->all.count);
}

void pk_forms_close(pk_forms *forms)
{
	for (size_t i = 0; i < forms->all.count; i++)
		pk_cursor_free(&forms->all.at[i].cursor);
	free(forms->all.at);
	free(forms->form_of);
	free(forms->next_rank);
	free(forms->later.at);
	free(forms->now.at);
}

static bool is_used_up(const pk_forms *forms, uint32_t rank)
{
	return rank != PK_NONE && forms->left[pk_ranked(forms->ranking, rank)->kind] == 0;
}

static void enqueue(pk_forms *forms, pk_form_state *form)
{
	while (is_used_up(forms, form->head))
		form->head = forms->next_rank[form->head];

	pk_point at = form->started ? form->cursor.at : (pk_point){0, 0};
	if (form->head == PK_NONE)
		pk_cursor_free(&form->cursor);
	else if (form->head < forms->group_end)
		pk_queue_add(&forms->now, (pk_queued){at.y, at.x, form->head});
	else
		pk_queue_add(&forms->later, (pk_queued){0, 0, form->head});
}

void pk_forms_start_container(pk_forms *forms, pk_len width, pk_len height)
{
	forms->width = width;
	forms->height = height;
	forms->later.count = forms->now.count = forms->group_end = 0;
	for (size_t i = 0; i < forms->all.count; i++) {
		forms->all.at[i].started = false;
		enqueue(forms, &forms->all.at[i]);
	}
}

uint32_t pk_forms_next(const pk_forms *forms)
{
	return forms->later.count ? forms->later.at[0].id : PK_NONE;
}

void pk_forms_start_group(pk_forms *forms, uint32_t group_end)
{
	forms->group_end = group_end;
	for (uint32_t rank; (rank = pk_forms_next(forms)) < group_end;) {
		pk_queue_remove(&forms->later, 0);
		enqueue(forms, &forms->all.at[forms->form_of[rank]]);
	}
}

bool pk_forms_bid(pk_forms *forms, const pk_box_tree *taken, pk_meter *meter, pk_queued *best)
{
	while (forms->now.count && pk_queued_before(forms->now.at[0], *best) && !meter->expired) {
		uint32_t rank = forms->now.at[0].id;
		pk_form_state *form = &forms->all.at[forms->form_of[rank]];
		pk_cursor *cursor = &form->cursor;

		if (is_used_up(forms, rank)) {
			pk_queue_remove(&forms->now, 0);
			enqueue(forms, form);
			continue;
		}
		pk_cursor_state state =
			form->started ? pk_cursor_step(cursor, taken, meter)
				      : pk_cursor_start(cursor, pk_ranked(forms->ranking, rank),
		                                        forms->width, forms->height);
		form->started = true;
		if (state == PK_CURSOR_FAILED)
			return false;
		if (state == PK_CURSOR_FITS)
			*best = forms->now.at[0];
		else if (state == PK_CURSOR_ENDED)
			pk_queue_remove(&forms->now, 0);
		else
			pk_queue_replace(&forms->now, 0,
			                 (pk_queued){cursor->at.y, cursor->at.x, rank});
	}
	return true;
}
