/* What the formats of pk-export share. */
#ifndef PK_EXPORT_EXPORT_H
#define PK_EXPORT_EXPORT_H

#include "export/format.h"
#include "export/scene.h"

/* Refuses an invalid layout, or cuts that do not match it, since a machine may cut unchecked. */
pk_status pk_require_exportable(pk_context *context, const pk_record *record);

/* Has put() write a record that passes that test, and then names the items that are left out. */
pk_status pk_export(pk_writer *writer, const pk_record *record,
                    pk_status (*put)(pk_writer *writer, const pk_scene *scene));

/* For a format that holds one layout: fails on a second record, and on one with nothing placed. */
pk_status pk_require_one_layout(const pk_writer *writer, const pk_record *record);

bool pk_origin_at_top(const pk_context *context);

/* A box, a copy's bounding box and a cut, with y running down from the top if so asked. */
pk_box pk_box_from_origin(const pk_scene_container *container, pk_box box, bool from_top);
pk_box pk_exported_box(const pk_scene *scene, const pk_scene_container *container,
                       const pk_placement *copy, bool from_top);
pk_saw_cut pk_exported_cut(const pk_scene *scene, const pk_scene_container *container,
                           const pk_saw_cut *cut, bool from_top);

#endif
