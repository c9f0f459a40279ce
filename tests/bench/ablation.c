/* Linked into the tools by ablation.sh. It switches off the part named by $WITHOUT. */
#define PK_ABLATION
#include "base/ablation.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARTS = 64 };

/* Names each part on standard error when it is first asked about. It is for one thread. */
bool pk_is_switched_on(const char *part)
{
	static const char *named[MOST_PARTS];
	static const char *without;
	size_t at = 0;

	if (!named[0])
		without = getenv("WITHOUT");
	while (at < MOST_PARTS && named[at] && named[at] != part)
		at++;
	if (at < MOST_PARTS && !named[at]) {
		named[at] = part;
		fprintf(stderr, "part\t%s\n", part);
	}
	return !without || strcmp(part, without) != 0;
}
