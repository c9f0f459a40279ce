/* Which number of a benchmark's rows is which. */
#ifndef PK_IMPORT_BENCHMARK_FIELDS_H
#define PK_IMPORT_BENCHMARK_FIELDS_H

#include "import/benchmark-head.h"

/* The places of the fields in a row; PK_NONE for none. */
typedef struct {
	uint32_t name, x, y, count, profit;
	uint32_t demand; /* the copies that are required, where `count` is the most allowed */
} pk_benchmark_fields;

/* Takes them from --columns, or tells them from the rows and says so, or refuses. */
pk_status pk_find_benchmark_fields(const pk_document *document, const pk_benchmark_job *job,
                                   pk_benchmark_fields *fields);

#endif
