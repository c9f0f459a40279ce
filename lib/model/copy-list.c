#include "model/copy-list.h"

const uint32_t *pk_sample_copies(pk_copy_list *copies, size_t count, pk_random *random)
{
	for (size_t end = copies->count; end > copies->count - count; end--) {
		uint32_t *chosen = &copies->at[pk_random_below(random, (uint32_t)end)],
			 kind = *chosen;
		*chosen = copies->at[end - 1];
		copies->at[end - 1] = kind;
	}
	return copies->at + copies->count - count;
}
