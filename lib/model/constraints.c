#include "model/constraints.h"

const char *pk_constraint_word(pk_features features)
{
	static const struct {
		pk_features feature;
		const char *word;
	} words[] = {
		{PK_GUILLOTINE, "guillotine"},
		{PK_ALIGN, "align"},
	};

	for (size_t i = 0; i < PK_COUNT(words); i++)
		if (features & words[i].feature)
			return words[i].word;
	return NULL;
}
