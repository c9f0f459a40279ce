/* What the rest of the library uses of the searches on sequence pairs. */
#ifndef PK_SEQPAIR_SEQPAIR_H
#define PK_SEQPAIR_SEQPAIR_H

#include "base/option.h"
#include "solve/search.h"

extern const pk_option pk_seqpair_options[];

/* The whole search of pk-ils. Rectangles only. */
pk_status pk_ils_search(pk_search *search);

#endif
