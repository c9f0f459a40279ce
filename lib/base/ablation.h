/* For tests/bench/ablation.sh, which measures what each part of a search is worth. */
#ifndef PK_BASE_ABLATION_H
#define PK_BASE_ABLATION_H

#include <stdbool.h>

/* To be asked just before a part would be used. Only that script's build ever says no. */
#ifdef PK_ABLATION
bool pk_is_switched_on(const char *part);
#else
static inline bool pk_is_switched_on(const char *part)
{
	(void)part;
	return true;
}
#endif

#endif
