#include "seqpair/seqpair.h"

const pk_option pk_seqpair_options[] = {
	{.name = "decoder", .type = PK_CHOICE, .choices = "naive|cmpf|cbp"},
	{0},
};
