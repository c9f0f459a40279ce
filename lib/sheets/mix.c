/*
 * The next mix of sheets to aim at. It is found by chance, among those a few sheets away from the
 * present one: of several that cost less, the one with the most room is the likeliest to work.
 */
#include "sheets/mix.h"

enum { MOST_DROPPED = 6, MOST_ADDED = 64, DRAFTS = 200, ENOUGH_DRAFTS = 8, MOST_WIDENED = 8192 };

typedef struct {
	uint32_t dropped[MOST_DROPPED]; /* bins */
	uint32_t added[MOST_ADDED];     /* blanks */
	size_t drop_count, add_count;
	pk_wide cost, spare;
} draft;

typedef struct {
	pk_plan *plan;
	const pk_blank *blanks;
	uint32_t *unused; /* by blank */
	pk_random *random;
	draft present;
} mixer;

static bool open_mixer(mixer *m, pk_plan *plan, pk_random *random)
{
	const pk_blanks *blanks = plan->blanks;

	*m = (mixer){plan,
	             blanks->all.at,
	             calloc(blanks->all.count + 1, sizeof *m->unused),
	             random,
	             {.cost = blanks->paid}};
	if (!m->unused)
		return false;
	for (size_t i = 0; i < blanks->all.count; i++)
		m->unused[i] = m->blanks[i].count;
	for (size_t i = 0; i < plan->bins.count; i++) {
		m->unused[plan->bins.at[i].blank]--;
		m->present.cost += m->blanks[plan->bins.at[i].blank].cost;
		m->present.spare += pk_bin_spare(plan, i);
	}
	return true;
}

static const pk_blank *blank_of(const mixer *m, size_t bin)
{
	return &m->blanks[m->plan->bins.at[bin].blank];
}

/* What is paid for each unit of area that it holds; below 0 if dropping it saves nothing. */
static double dearness(const mixer *m, size_t bin)
{
	pk_wide cost = blank_of(m, bin)->cost;

	return cost > 0 ? (double)cost / (double)(m->plan->bins.at[bin].load + 1) : -1;
}

/* The dearest of some bins from a random one on, or PK_NONE. */
static uint32_t pick_bin(const mixer *m, const draft *d, size_t looks)
{
	uint32_t count = (uint32_t)m->plan->bins.count, best = PK_NONE;
	uint32_t bin = pk_random_below(m->random, count);

	for (; looks > 0; looks--, bin = (bin + 1) % count) {
		bool open = dearness(m, bin) > 0;
		for (size_t i = 0; i < d->drop_count; i++)
			open &= d->dropped[i] != bin;
		if (open && (best == PK_NONE || dearness(m, bin) > dearness(m, best)))
			best = bin;
	}
	return best;
}

static void drop_some(mixer *m, draft *d, size_t count, size_t looks)
{
	for (; count > 0; count--) {
		uint32_t bin = pick_bin(m, d, looks);
		if (bin == PK_NONE)
			continue;
		d->dropped[d->drop_count++] = bin;
		d->cost -= blank_of(m, bin)->cost;
		d->spare -= blank_of(m, bin)->room;
		m->unused[m->plan->bins.at[bin].blank]++;
	}
}

/* Adds random blanks for as long as the mix stays cheaper than the present one. */
static void add_some(mixer *m, draft *d)
{
	uint32_t count = (uint32_t)m->plan->blanks->all.count, blank = 0;

	for (uint32_t refused = 0; refused < count && d->add_count < MOST_ADDED;) {
		if (refused == 0 && (d->add_count == 0 || pk_random_below(m->random, 2)))
			blank = pk_random_below(m->random, count);
		if (m->unused[blank] == 0 || m->blanks[blank].room == 0 ||
		    d->cost + m->blanks[blank].cost >= m->present.cost) {
			blank = (blank + 1) % count;
			refused++;
			continue;
		}
		refused = 0;
		m->unused[blank]--;
		d->added[d->add_count++] = blank;
		d->cost += m->blanks[blank].cost;
		d->spare += m->blanks[blank].room;
	}
}

static draft make_draft(mixer *m, size_t drops, size_t looks)
{
	draft d = m->present;

	drop_some(m, &d, drops, looks);
	add_some(m, &d);
	for (size_t i = 0; i < d.drop_count; i++)
		m->unused[m->plan->bins.at[d.dropped[i]].blank]--;
	for (size_t i = 0; i < d.add_count; i++)
		m->unused[d.added[i]]++;
	return d;
}

static bool adopt(pk_plan *plan, draft *d)
{
	bool done = true;

	/* From the last, since dropping a bin moves the last one. */
	while (done && d->drop_count > 0) {
		uint32_t *last = d->dropped;
		for (size_t i = 1; i < d->drop_count; i++)
			last = d->dropped[i] > *last ? &d->dropped[i] : last;
		done = pk_plan_drop_bin(plan, *last);
		*last = d->dropped[--d->drop_count];
	}
	for (size_t i = 0; done && i < d->add_count; i++)
		done = pk_plan_add_bin(plan, d->added[i]);
	return done;
}

static bool is_viable(const mixer *m, const draft *d, pk_wide least_cost)
{
	return d->cost < m->present.cost && d->cost >= least_cost && d->spare >= 0;
}

static draft best_draft(mixer *m, pk_mix_aim aim)
{
	size_t bins = m->plan->bins.count, drops = 1;
	int wanted =
		aim.varied ? 1 + (int)pk_random_below(m->random, ENOUGH_DRAFTS) : ENOUGH_DRAFTS;
	draft best = m->present;

	for (int i = 0, viable = 0; i < DRAFTS && viable < wanted; i++) {
		size_t looks =
			i == 0 && !aim.varied
				? bins
				: 1 + pk_random_below(m->random,
		                                      (uint32_t)pk_min((pk_len)bins, MOST_ADDED));
		if (i > 0 && m->plan->blanks->all.count > 1)
			drops = 1 + pk_random_below(m->random,
			                            1 + pk_random_below(m->random, MOST_DROPPED));

		draft d = make_draft(m, drops, looks);
		if (is_viable(m, &d, aim.least_cost) && (viable++ == 0 || d.spare > best.spare))
			best = d;
	}
	return best;
}

/* On a large job, goes on to drop more bins while there is ample room. */
static bool lengthen_stride(mixer *m, draft d, pk_mix_aim aim)
{
	for (size_t i = 1; i < aim.stride && m->plan->bins.count > 0; i++) {
		uint32_t bin = pick_bin(m, &d, MOST_ADDED);
		if (bin == PK_NONE || m->plan->bins.at[bin].load == 0)
			continue;
		d.cost -= blank_of(m, bin)->cost;
		d.spare -= blank_of(m, bin)->room;
		if (!is_viable(m, &d, aim.least_cost))
			break;
		if (!pk_plan_drop_bin(m->plan, bin))
			return false;
	}
	return true;
}

bool pk_mix_cheapen(pk_plan *plan, pk_mix_aim aim, pk_random *random, bool *found)
{
	mixer m;

	*found = false;
	if (plan->bins.count == 0)
		return true;
	if (!open_mixer(&m, plan, random))
		return false;

	draft best = best_draft(&m, aim);
	*found = is_viable(&m, &best, aim.least_cost);
	bool done = !*found || (adopt(plan, &best) && lengthen_stride(&m, best, aim));
	free(m.unused);
	return done;
}

bool pk_mix_widen(pk_plan *plan)
{
	size_t most = (size_t)pk_min((pk_len)plan->heap.count + MOST_DROPPED,
	                             MOST_WIDENED / (pk_len)(plan->blanks->all.count + 1) + 1);
	mixer m;
	bool done = open_mixer(&m, plan, NULL);

	for (uint32_t blank = 0; done && blank < plan->blanks->all.count; blank++)
		for (size_t i = 0; done && i < m.unused[blank] && i < most; i++)
			done = pk_plan_add_bin(plan, blank);
	free(m.unused);
	return done;
}
