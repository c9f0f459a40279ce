#include "pairs.h"

static const char *millionths(pk_shown *shown, int count)
{
	*shown = pk_show_length(count);
	return shown->text;
}

void append_random_curve(test_text *text, pk_random *random, int index)
{
	static const char *const slopes[] = {"0.3", "1", "2.5"};
	pk_shown shown;

	append(text, "curve c%d", index);
	for (int points = random_int(random, 1, 5), x = random_int(random, 0, 4); points > 0;
	     points--, x += random_int(random, 0, 4)) {
		append(text, " %s:", millionths(&shown, x));
		append(text, "%s",
		       points > 1 && random_int(random, 0, 6) == 0
		               ? "inf"
		               : millionths(&shown, random_int(random, 0, 9)));
	}
	if (random_int(random, 0, 2))
		append(text, " left=%s", slopes[random_int(random, 0, 2)]);
	if (random_int(random, 0, 3))
		append(text, " right=%s", slopes[random_int(random, 0, 2)]);
	append(text, "\n");
}

static void append_mode(test_text *text, pk_random *random, bool costs, int curves)
{
	append(text, " 0.00000%d", random_int(random, 1, 3));
	append(text, " 0.00000%d", random_int(random, 1, 3));
	if (costs && random_int(random, 0, 1))
		append(text, " cost=0.00000%d", random_int(random, 1, 4));
	for (int axis = 0; axis < 2; axis++)
		if (curves > 0 && random_int(random, 0, 3))
			append(text, " %ccost=c%d", "xy"[axis], random_int(random, 0, curves - 1));
	append(text, "\n");
}

void open_pair_case(pair_case *c, pk_context *context, pk_random *random, int most_rects)
{
	static const char *const goals[] = {"costs sum", "costs product",  "costs max",
	                                    "free",      "strip 0.000008", "box 0.000009 0.000009"};
	int goal = random_int(random, 0, 5), curves = goal < 3 ? random_int(random, 0, 5) : 0;
	int keepouts = random_int(random, 0, 3) == 0;
	test_text text = {0};

	append(&text, "%s%s\n", goals[goal],
	       goal < 3 && random_int(random, 0, 1) ? " modes=max" : "");
	append(&text, "rotate %s\n", random_int(random, 0, 1) ? "yes" : "no");
	if (keepouts)
		append(&text, "keepout 0.000004 0.000005 0.000002 0.000001\n");
	for (int i = 0; i < curves; i++)
		append_random_curve(&text, random, i);
	for (int i = random_int(random, 1, most_rects - keepouts); i > 0; i--) {
		append(&text, "rect r%d", i);
		append_mode(&text, random, goal < 3, curves);
		if (goal < 3 && random_int(random, 0, 2) == 0) {
			append(&text, "mode r%d", i);
			append_mode(&text, random, true, curves);
		}
	}
	*c = (pair_case){.record = parse_record(context, text.at)};
	free(text.at);

	const pk_problem *problem = &c->fold.problem;
	EXPECT(pk_fold_record(context, c->record, PK_FOLD_TO_ADD, &c->fold) == PK_OK);
	EXPECT(pk_cost_table_open(&c->table, problem));
	for (pk_decoding decoding = PK_NAIVE; decoding <= PK_CBP; decoding++)
		c->decoders[decoding] = pk_decoder_open(&c->pool, &c->table, decoding, MOST_RECTS);
	c->pair = pk_pair_new(&c->pool, MOST_RECTS);
	EXPECT(!c->pool.failed);
	for (uint32_t obstacle = 0; obstacle < c->table.obstacle_count; obstacle++)
		pk_pair_append(&c->pair, problem->orientation_count + obstacle);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		pk_pair_append(&c->pair, problem->kinds[kind].first_orientation);
	pk_pair_shuffle(&c->pair, &c->table, random);
}

void close_pair_case(pair_case *c)
{
	for (pk_decoding decoding = PK_NAIVE; decoding <= PK_CBP; decoding++)
		pk_decoder_close(&c->decoders[decoding]);
	pk_cost_table_close(&c->table);
	pk_pool_free(&c->pool);
	pk_fold_free(&c->fold);
	pk_record_free(c->record);
}

pk_packing decoded(pair_case *c, pk_decoding decoding, const pk_pair *pair)
{
	pk_packing packing = pk_packing_new(&c->pool, MOST_RECTS);
	pk_meter meter = pk_meter_of(INT64_MAX);

	EXPECT(!c->pool.failed && pk_decode(&c->decoders[decoding], pair, &meter, &packing));
	return packing;
}

bool lies_before(const pk_pair *pair, pk_axis axis, uint32_t a, uint32_t b)
{
	const uint32_t *plus = pair->rank[PK_PLUS], *minus = pair->rank[PK_MINUS];

	return minus[a] < minus[b] && (axis == PK_X ? plus[a] < plus[b] : plus[a] > plus[b]);
}
