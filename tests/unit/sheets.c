/* The sheet search and its bounds, against the least cost that brute force finds on tiny jobs. */
#include "model/record.h"
#include "support/support.h"

enum { JOBS = 150, MOST_ITEMS = 6, MOST_STOCKS = 3, MOST_SIDE = 5, NEVER = 1000 };

typedef struct {
	int w, h, count, cost;
	bool damaged; /* its first sheet lacks the bottom-left cell */
} tiny_stock;

typedef struct {
	int w[MOST_ITEMS], h[MOST_ITEMS], items, stock_count;
	tiny_stock stocks[MOST_STOCKS];
	bool turns;
} tiny_job;

static tiny_job random_job(pk_random *random)
{
	tiny_job j = {.items = random_int(random, 1, MOST_ITEMS)};

	j.stock_count = random_int(random, 1, MOST_STOCKS);
	j.turns = random_int(random, 0, 1);
	for (int i = 0; i < j.items; i++) {
		j.w[i] = random_int(random, 1, 3);
		j.h[i] = random_int(random, 1, 4);
	}
	for (tiny_stock *s = j.stocks; s < j.stocks + j.stock_count; s++) {
		s->w = random_int(random, 3, MOST_SIDE);
		s->h = random_int(random, 0, 1) ? s->w : random_int(random, 2, MOST_SIDE);
		s->count = random_int(random, 1, 4);
		s->cost = random_int(random, 0, 9);
		s->damaged = random_int(random, 0, 3) == 0;
	}
	return j;
}

static void write_job(const tiny_job *j, test_text *text)
{
	append(text, "rotate %s\n", j->turns ? "yes" : "no");
	for (int i = 0; i < j->stock_count; i++) {
		const tiny_stock *s = &j->stocks[i];
		append(text, "sheet s%d %d %d count=%d cost=%d\n", i, s->w, s->h, s->count,
		       s->cost);
		if (s->damaged)
			append(text, "keepout 0 0 1 1 on=s%d:1\n", i);
	}
	for (int i = 0; i < j->items; i++)
		append(text, "rect r%d %d %d\n", i, j->w[i], j->h[i]);
}

/* `taken` has a bit for each cell. */
static bool fits(const tiny_job *j, const tiny_stock *s, unsigned items, uint32_t taken)
{
	int item = 0;

	if (!items)
		return true;
	while (!(items >> item & 1))
		item++;
	for (int turn = 0; turn <= j->turns; turn++) {
		int w = turn ? j->h[item] : j->w[item], h = turn ? j->w[item] : j->h[item];
		uint32_t cells = 0;
		for (int y = 0; y < h; y++)
			cells |= ((1U << w) - 1) << y * MOST_SIDE;
		for (int y = 0; y + h <= s->h; y++)
			for (int x = 0; x + w <= s->w; x++) {
				uint32_t moved = cells << (y * MOST_SIDE + x);
				if (!(moved & taken) &&
				    fits(j, s, items & (items - 1), taken | moved))
					return true;
			}
	}
	return false;
}

/* Sheet by sheet, the least cost of each set of items. */
static int least_cost(const tiny_job *j)
{
	unsigned all = (1U << j->items) - 1;
	int costs[1 << MOST_ITEMS] = {0};

	for (unsigned set = 1; set <= all; set++)
		costs[set] = NEVER;
	for (const tiny_stock *s = j->stocks; s < j->stocks + j->stock_count; s++)
		for (int number = 1; number <= s->count; number++) {
			bool holds[1 << MOST_ITEMS];
			for (unsigned set = 0; set <= all; set++)
				holds[set] = (!set || holds[set & (set - 1)]) &&
				             fits(j, s, set, s->damaged && number == 1);
			for (unsigned set = all; set > 0; set--)
				for (unsigned part = set; part > 0; part = (part - 1) & set)
					if (holds[part] && costs[set ^ part] + s->cost < costs[set])
						costs[set] = costs[set ^ part] + s->cost;
		}
	return costs[all];
}

static void check_job(pk_context *context, const char *text, int cost)
{
	pk_record *quick = parse_record(context, text), *searched = parse_record(context, text);
	pk_wide least = cost * PK_VALUE_UNIT;

	EXPECT(pk_bestfit(context, quick) != PK_ERROR);
	EXPECT(pk_pack(context, searched) == (cost < NEVER ? PK_OK : PK_NO));
	if (cost < NEVER) {
		EXPECT(quick->result.status != PK_INFEASIBLE && quick->result.bound <= least);
		EXPECT(searched->result.value == least && searched->result.bound == least);
	} else {
		EXPECT(searched->result.status == PK_INFEASIBLE);
	}
	pk_record_free(quick);
	pk_record_free(searched);
}

int main(void)
{
	pk_context *context = pk_context_new();

	EXPECT(context && !pk_set(context, "steps", "2000") && !pk_set(context, "jobs", "1"));
	for (unsigned seed = 1; seed <= JOBS; seed++) {
		pk_random random = pk_random_stream(seed, 0);
		tiny_job j = random_job(&random);
		test_text text = {0};

		write_job(&j, &text);
		check_job(context, text.at, least_cost(&j));
		free(text.at);
	}
	pk_context_free(context);
	return 0;
}
