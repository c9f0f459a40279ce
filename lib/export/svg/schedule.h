/*
 * A schedule is a `costs` record in which x is time, and each copy a job. A job's window is a
 * stretch over which its xcost curve is least, from the first such start to the last such finish;
 * outside it the job is early or late.
 */
#ifndef PK_EXPORT_SVG_SCHEDULE_H
#define PK_EXPORT_SVG_SCHEDULE_H

#include "export/lettering.h"
#include "export/svg/canvas.h"

bool pk_is_schedule(const pk_record *record);
size_t pk_count_late_or_early(const pk_record *record);

/* The part of the plane to show, given the bounding box of the jobs. */
pk_box pk_schedule_world(const pk_record *record, pk_box jobs);

/* As in "3 late"; nothing for a job that is on time. */
void pk_append_lateness(pk_text_buffer *buffer, const pk_record *record, const pk_placement *copy,
                        pk_precision precision);

/* As in ", ready at 0, due at 12, 3 late". */
void pk_append_timing(pk_text_buffer *buffer, const pk_record *record, const pk_drawn_copy *drawn);

/* The height of the band at the foot of a job in which its window is drawn. */
double pk_window_band(const pk_drawn_copy *drawn);

void pk_draw_windows(pk_canvas *canvas, const pk_viewport *view);

#endif
