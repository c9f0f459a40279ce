/* Hashes of the job that a record holds, whatever the order of its lines and its unfixed copies. */
#ifndef PK_CHECK_FINGERPRINT_H
#define PK_CHECK_FINGERPRINT_H

#include "model/record.h"

typedef struct {
	uint64_t goal, settings, constraints, items, keepouts, fixed;
} pk_fingerprint;

pk_fingerprint pk_record_fingerprint(const pk_record *record);
uint64_t pk_hash_constraints(const pk_constraints *constraints);

/* The first thing that differs, in the plural, or NULL. */
const char *pk_fingerprint_difference(pk_fingerprint a, pk_fingerprint b);

#endif
