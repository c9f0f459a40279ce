#include "seqpair/local-search.h"
#include "seqpair/neighbourhood.h"
#include "seqpair/seqpair.h"

const pk_option pk_seqpair_options[] = {
	{.name = "decoder", .type = PK_CHOICE, .choices = PK_DECODINGS},
	{.name = "encode", .type = PK_SWITCH},
	{.name = "random", .type = PK_SWITCH},
	{.name = "ils-method", .type = PK_CHOICE, .choices = PK_ILS_METHODS},
	{.name = "moves", .type = PK_CHOICES, .choices = PK_NEIGHBOURHOODS},
	{.name = "start", .type = PK_CHOICE, .choices = PK_ILS_STARTS},
	{0},
};
