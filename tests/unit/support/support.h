/* What the C tests share. Each is a program that exits with 1 at its first failed expectation. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/random.h"
#include "solve/fold.h"

/* On failure, prints the condition and the text of the record that was last parsed. */
#define EXPECT(condition) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, #condition))

_Noreturn void fail_at(const char *file, int line, const char *condition);

/* Text that grows. Starts as {0}, and ends with free(text.at). */
typedef PK_ARRAY(char) test_text;

void append(test_text *text, const char *format, ...) PK_PRINTF(2);

/* The first record of a text, which must be well formed. */
pk_record *parse_record(pk_context *context, const char *text);

/* What a random job may have. Sizes are small whole numbers, so ties abound. */
typedef struct {
	int items, most_side, most_count;      /* each the upper end of a range from 1 */
	bool blocks, turns, keepouts, spacing; /* spacing is a gap and a margin, each 0 or 1 */
} job_recipe;

/* Appends the lines of a job, all but its goal. */
void append_random_job(test_text *text, pk_random *random, job_recipe recipe);

int random_int(pk_random *random, int least, int most);

#endif
