/* The head of a job in a benchmark file: the lines that count its rows and give its container. */
#ifndef PK_IMPORT_BENCHMARK_HEAD_H
#define PK_IMPORT_BENCHMARK_HEAD_H

#include "base/words.h"
#include "import/document.h"

enum { PK_MOST_NUMBERS = 8 };

/* The numbers that a line begins with. */
typedef struct {
	pk_substring at[PK_MOST_NUMBERS];
	size_t count;
	uint32_t line; /* 0 at the end of the file */
	bool labelled; /* words follow them */
} pk_number_row;

pk_number_row pk_numbers_after(const pk_document *document, uint32_t line);

/* In millionths; 0 where there is no such field, or it is no size. */
pk_len pk_number_at(const pk_number_row *row, size_t field);

typedef struct {
	const char *layout; /* a letter for each number of the head; see benchmark-head.c */
	uint32_t title;     /* the line of words above the head, or 0 */
	pk_substring items, width, height; /* each may be empty */
	uint32_t first_line, items_line, width_line, last_line;

	size_t stock_rows, rows; /* the rows of stock come first */
	pk_number_row first_stock, first_row;
	bool exact;     /* the head counts the rows, and after them the job ends */
	bool numbered;  /* the rows begin with 1, 2, 3 or 0, 1, 2 */
	bool holds_all; /* each item fits the container */
	bool ambiguous; /* the head may be the first row of a bare list */
	bool heights_first;
	bool on_sheets; /* the container is a kind of stock, not a strip */
} pk_benchmark_job;

/* False if the file has no head. */
bool pk_find_first_job(const pk_document *document, pk_benchmark_job *job);

/* False unless another layout counts the rows of this job's head too, and gives another job. */
bool pk_find_other_reading(const pk_document *document, const pk_benchmark_job *job,
                           pk_benchmark_job *other);

/* Moves on to a job that is laid out in the same way, or else is false and changes nothing. */
bool pk_find_next_job(const pk_document *document, pk_benchmark_job *job);

#endif
