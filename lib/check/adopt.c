#include "check/adopt.h"

#include "check/check.h"
#include "check/fingerprint.h"
#include "model/settings.h"

pk_status pk_adopt_settings(pk_context *context, pk_record *record)
{
	uint64_t before = pk_hash_constraints(&record->constraints);
	pk_flaws flaws = {0};

	if (pk_apply_settings(context, record))
		return PK_ERROR;
	if (pk_hash_constraints(&record->constraints) == before)
		return PK_OK;
	pk_record_drop_findings(record);
	pk_record_drop_cuts(record);

	bool done = pk_find_flaws(record, 1, &flaws);
	if (flaws.count > 0)
		pk_record_drop_unfixed(record);
	free(flaws.at);
	return done ? PK_OK : pk_out_of_memory(context);
}
