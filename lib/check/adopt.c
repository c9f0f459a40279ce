#include "check/adopt.h"

#include "check/check.h"
#include "check/fingerprint.h"
#include "model/settings.h"

static bool same_box(const pk_record *a, const pk_record *b)
{
	return a->width == b->width && a->height == b->height && a->aspect == b->aspect &&
	       a->pow2 == b->pow2;
}

pk_status pk_adopt_settings(pk_context *context, pk_record *record)
{
	const pk_record before = *record; /* only its numbers are read */
	pk_flaws flaws = {0};

	if (pk_apply_settings(context, record))
		return PK_ERROR;
	if (pk_hash_constraints(&record->constraints) == pk_hash_constraints(&before.constraints) &&
	    same_box(record, &before))
		return PK_OK;
	pk_record_drop_findings(record);
	pk_record_drop_cuts(record);

	bool done = pk_find_flaws(record, 1, &flaws);
	if (flaws.count > 0)
		pk_record_drop_unfixed(record);
	free(flaws.at);
	return done ? PK_OK : pk_out_of_memory(context);
}
