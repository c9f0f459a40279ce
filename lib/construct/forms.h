/* The shapes whose positions are followed by cursors: a cursor for each form, or distinct outline.
 */
#ifndef PK_CONSTRUCT_FORMS_H
#define PK_CONSTRUCT_FORMS_H

#include "construct/ranking.h"
#include "geometry/cursor.h"

typedef struct {
	pk_cursor cursor;
	uint32_t head; /* no earlier rank of this form has a copy left; PK_NONE if none has */
	bool started;  /* in this container */
} pk_form_state;

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(pk_form_state) all;
	uint32_t *form_of,
		*next_rank;   /* by rank: its form, and the next rank of that; or PK_NONE */
	const uint32_t *left; /* copies, by kind */
	const pk_ranking *ranking;
	pk_len width, height;
	pk_queue later; /* by head alone: those of groups to come */
	pk_queue now;   /* by position and head: those of the group in hand */
	uint32_t group_end;
} pk_forms;

/* Takes the blocks, and the rectangles too if told so. False means out of memory. */
bool pk_forms_open(pk_forms *forms, const pk_ranking *ranking, const uint32_t *left,
                   bool rectangles);
void pk_forms_close(pk_forms *forms);

void pk_forms_start_container(pk_forms *forms, pk_len width, pk_len height);

/* The first rank that may still fit the container, or PK_NONE. */
uint32_t pk_forms_next(const pk_forms *forms);
void pk_forms_start_group(pk_forms *forms, uint32_t group_end);

/*
 * Lowers `best`, a position with a rank for its id, to the best that the group's forms offer. False
 * means out of memory.
 */
bool pk_forms_bid(pk_forms *forms, const pk_box_tree *taken, pk_meter *meter, pk_queued *best);

#endif
