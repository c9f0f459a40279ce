/*
 * The part of a large layout that the search works on. Cuts across the whole width part a layout
 * into bands, which can be stacked in any order. So a few are moved to the top, as the window, and
 * the rest stay as they are. A small layout is all window.
 */
#ifndef PK_GUILLOTINE_WINDOW_H
#define PK_GUILLOTINE_WINDOW_H

#include "base/random.h"
#include "model/layout.h"
#include "model/sheet.h"

/* Starts as {0}. */
typedef struct {
	pk_layout below;  /* the spots that stay */
	pk_len floor;     /* of the window */
	pk_layout inside; /* measured from the floor */
	pk_container container;
	pk_constraints constraints; /* within it */
} pk_band_window;

/* Chooses at random, but mostly the bands that waste most. False means out of memory. */
bool pk_choose_window(pk_band_window *window, const pk_problem *problem, const pk_layout *layout,
                      pk_random *random);

#endif
