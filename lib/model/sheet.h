/* The single sheets of a problem whose goal is sheet. */
#ifndef PK_MODEL_SHEET_H
#define PK_MODEL_SHEET_H

#include "model/problem.h"

/* Its obstacles may reach beyond it. */
typedef struct {
	pk_len width, height;
	const pk_box *obstacles;
	size_t obstacle_count;
	pk_sheet on;
	pk_fixed_boxes fixed;
} pk_container;

/* The one container of any other problem, with these sides. */
pk_container pk_problem_container(const pk_problem *problem, pk_len width, pk_len height);

/* The place among the marked sheets of the first that does not come before this one. */
uint32_t pk_first_marked(const pk_problem *problem, pk_sheet sheet);

/* NULL if the sheet has no obstacles of its own. */
const pk_marked_sheet *pk_sheet_marks(const pk_problem *problem, pk_sheet sheet);

/* Number 0 stands for any sheet of the stock that is not marked. */
pk_container pk_sheet_container(const pk_problem *problem, pk_sheet sheet);

/* The area that no obstacle covers. */
pk_wide pk_container_room(pk_container container);

#endif
