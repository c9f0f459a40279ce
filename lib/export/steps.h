/* A cut as a step at the saw: what to pick up, where to set the fence, and what results. */
#ifndef PK_EXPORT_STEPS_H
#define PK_EXPORT_STEPS_H

#include "export/lettering.h"
#include "export/scene.h"

/*
 * Side a lies between the fence and the blade: it is the low side, unless only the high one holds
 * copies. A side is NULL if the blade leaves nothing there.
 */
typedef struct {
	const pk_saw_cut *cut;
	uint32_t number; /* on its sheet, from 1 */
	const pk_sawn_piece *piece, *sides[2];
	pk_len fence;     /* the width of side a */
	const char *edge; /* against the fence, as drawn: left, bottom, right or top */
} pk_cutting_step;

typedef enum { PK_TO_CUT, PK_TO_USE, PK_TO_KEEP, PK_TO_DISCARD } pk_piece_fate;

pk_cutting_step pk_step_of(const pk_scene *scene, uint32_t cut);
pk_piece_fate pk_fate_of(const pk_sawn_piece *piece);

/* "sheet", or the number of the step that made the piece and its side, as in "3b". */
void pk_append_piece_name(pk_text_buffer *buffer, const pk_scene *scene,
                          const pk_sawn_piece *piece);

/* The item that a piece ends as. Its fate is PK_TO_USE. */
uint32_t pk_piece_item(const pk_scene *scene, const pk_sawn_piece *piece);

#endif
