/* What is written on copies: as much of the name and the sizes as fits, or else a key. */
#ifndef PK_EXPORT_SVG_LABELS_H
#define PK_EXPORT_SVG_LABELS_H

#include "export/svg/canvas.h"

/* Only copies that a list explains may have keys. False means out of memory. */
bool pk_label_copies(pk_canvas *canvas, const pk_drawn_copy *copies, size_t count, bool listed);

#endif
