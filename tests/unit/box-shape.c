/*
 * Holds the packers to brute force on jobs with an aspect, powers of two, caps, alignment and
 * modes. The brute force works on the job as it is written, so it tests folding too. Arguments:
 * cases, seed.
 */
#include "support/support.h"

enum { MOST_COPIES = 4, MOST_SIZES = 6, NO_LAYOUT = 1 << 30 };

typedef struct {
	int count;
	pk_point sizes[MOST_SIZES];
} test_copy;

typedef struct {
	int goal, width, height;        /* the caps, for a free box */
	int aspect, align, gap, margin; /* 0 for none */
	bool pow2, two_stages;          /* of guillotine cuts, the first along x */
	pk_box obstacle;                /* a keepout or a fixed copy, unless it is empty */
	bool fixed;
	int copy_count;
	test_copy copies[MOST_COPIES];
} shaped_job;

static bool are_apart(const shaped_job *job, pk_box a, pk_box b)
{
	return a.x1 + job->gap <= b.x0 || b.x1 + job->gap <= a.x0 || a.y1 + job->gap <= b.y0 ||
	       b.y1 + job->gap <= a.y0;
}

/* Copies that no cut along x can part must be side by side, for the cuts of the second stage. */
static bool has_two_stages(const shaped_job *job, const pk_box *boxes, int count)
{
	for (const pk_box *a = boxes; a < boxes + count; a++)
		for (const pk_box *b = boxes; b < boxes + count; b++) {
			bool parted = a == b || a->x1 + job->gap <= b->x0 ||
			              b->x1 + job->gap <= a->x0 || a->y0 > b->y0;
			for (const pk_box *below = boxes; !parted && below < boxes + count;
			     below++) {
				pk_len cut = below->y1 + job->gap;
				parted = a->y1 + job->gap <= cut && cut <= b->y0;
				for (const pk_box *other = boxes; other < boxes + count; other++)
					parted &= other->y1 + job->gap <= cut || cut <= other->y0;
			}
			if (!parted)
				return false;
		}
	return true;
}

/* Tries each of the copies in the bit set `left` at every position, in each of its sizes. */
static bool place_copies(const shaped_job *job, unsigned left, pk_point sides, pk_box *placed,
                         int count)
{
	int next = 0, step = job->align ? job->align : 1;
	int keepouts = job->obstacle.x1 > 0 && !job->fixed;

	if (job->two_stages && !has_two_stages(job, placed + keepouts, count - keepouts))
		return false;
	if (!left)
		return true;
	while (!(left >> next & 1))
		next++;
	for (int i = 0; i < job->copies[next].count; i++) {
		pk_point size = job->copies[next].sizes[i];
		for (pk_len y = 0; y + size.y + job->margin <= sides.y; y += step)
			for (pk_len x = 0; x + size.x + job->margin <= sides.x; x += step) {
				bool clear = x >= job->margin && y >= job->margin;
				placed[count] = (pk_box){x, y, x + size.x, y + size.y};
				for (int other = 0; clear && other < count; other++)
					clear = are_apart(job, placed[other], placed[count]);
				if (clear &&
				    place_copies(job, left & (left - 1), sides, placed, count + 1))
					return true;
			}
	}
	return false;
}

static bool copies_fit(const shaped_job *job, unsigned copies, int width, int height)
{
	pk_box placed[MOST_COPIES + 1] = {job->obstacle};

	if (job->fixed &&
	    (job->obstacle.x1 + job->margin > width || job->obstacle.y1 + job->margin > height))
		return false;
	return place_copies(job, copies, (pk_point){width, height}, placed, job->obstacle.x1 > 0);
}

/* An aspect of 2 can halve a side, so free boxes are measured in halves. */
static bool is_admitted(const shaped_job *job, int halves, int other_halves)
{
	if (job->aspect && halves * job->aspect < other_halves)
		return false;
	if (job->pow2)
		return halves > 1 && (halves & (halves - 1)) == 0;
	return !job->align || halves % (2 * job->align) == 0;
}

static int fewest_sheets(const shaped_job *job, unsigned copies)
{
	int fewest = copies ? NO_LAYOUT : 0;

	for (unsigned some = copies; some; some = (some - 1) & copies)
		if (copies_fit(job, some, job->width, job->height))
			fewest = (int)pk_min(fewest, 1 + fewest_sheets(job, copies & ~some));
	return fewest;
}

/* The least value of a complete layout, in quarters. */
static int optimum(const shaped_job *job)
{
	unsigned all = (1U << job->copy_count) - 1;
	int best = NO_LAYOUT;

	switch (job->goal) {
	case PK_BOX:
		return copies_fit(job, all, job->width, job->height) ? 0 : NO_LAYOUT;
	case PK_SHEET:
		best = fewest_sheets(job, all);
		return best < NO_LAYOUT ? 4 * best * job->width * job->height : NO_LAYOUT;
	case PK_STRIP:
		for (int height = 1; height < 50; height++)
			if (copies_fit(job, all, job->width, height))
				return 4 * height;
		return NO_LAYOUT;
	default:
		for (int w = 1; w <= 2 * job->width; w++)
			for (int h = 1; h <= 2 * job->height && w * h < best; h++)
				if (is_admitted(job, w, h) && is_admitted(job, h, w) &&
				    copies_fit(job, all, w / 2, h / 2))
					best = w * h;
		return best;
	}
}

static void draw_goal(shaped_job *job, test_text *text, pk_random *random)
{
	static const int goals[] = {PK_FREE, PK_FREE, PK_FREE, PK_STRIP, PK_BOX, PK_SHEET};

	job->goal = goals[pk_random_below(random, PK_COUNT(goals))];
	/* Every copy fits a strip, since to refute that would take the brute force too long. */
	job->width =
		random_int(random, job->goal == PK_STRIP ? 10 : 6, job->goal == PK_FREE ? 17 : 11);
	job->height = random_int(random, 6, job->goal == PK_FREE ? 17 : 11);
	if (job->goal == PK_STRIP) {
		append(text, "strip %d\n", job->width);
	} else if (job->goal == PK_FREE) {
		job->aspect = random_int(random, 0, 2);
		job->pow2 = random_int(random, 0, 2) == 0;
		append(text, "free maxw=%d maxh=%d%s", job->width, job->height,
		       job->pow2 ? " sides=pow2" : "");
		append(text, job->aspect ? " aspect=%d\n" : "\n", job->aspect);
	} else {
		append(text, "%s %d %d\n", job->goal == PK_BOX ? "box" : "sheet s", job->width,
		       job->height);
	}
}

/* It often lies near one edge and far along it, so that if it is fixed it sets the other side. */
static void draw_obstacle(shaped_job *job, test_text *text, pk_random *random)
{
	int x = job->margin + (int)pk_max(0, random_int(random, -4, 9));
	int y = job->margin + (int)pk_max(0, random_int(random, -4, 9));
	int w = random_int(random, 1, 2), h = random_int(random, 1, 2);

	job->obstacle = (pk_box){x, y, x + w, y + h};
	job->fixed = job->goal != PK_SHEET && random_int(random, 0, 2);
	if (job->fixed && optimum(job) == NO_LAYOUT) /* the job has no other copies yet */
		job->fixed = false;
	if (job->fixed)
		append(text, "rect f %d %d\nat f %d %d fixed=yes\n", w, h, x, y);
	else
		append(text, "keepout %d %d %d %d\n", x, y, w, h);
}

static void draw_item(shaped_job *job, test_text *text, pk_random *random)
{
	test_copy copy = {0};
	bool turns = random_int(random, 0, 1);
	int name = job->copy_count,
	    count = random_int(random, 1, (int)pk_min(2, MOST_COPIES - name));

	for (int modes = (int)pk_max(1, random_int(random, -1, 3)); modes > 0; modes--) {
		int w = random_int(random, 1, 5), h = random_int(random, 1, 5);
		if (copy.count == 0)
			append(text, "rect r%d %d %d count=%d rotate=%s\n", name, w, h, count,
			       turns ? "yes" : "no");
		else
			append(text, "mode r%d %d %d\n", name, w, h);
		copy.sizes[copy.count++] = (pk_point){w, h};
		if (turns)
			copy.sizes[copy.count++] = (pk_point){h, w};
	}
	while (count-- > 0)
		job->copies[job->copy_count++] = copy;
}

static shaped_job draw_job(test_text *text, pk_random *random)
{
	shaped_job job = {0};

	draw_goal(&job, text, random);
	job.align = (int)pk_max(0, random_int(random, -1, 4));
	job.gap = random_int(random, 0, 1);
	job.margin = random_int(random, 0, 2) == 0;
	append(text, job.align ? "align %d\n" : "\n", job.align);
	append(text, "gap %d\nmargin %d\n", job.gap, job.margin);
	job.two_stages = random_int(random, 0, 3) == 0;
	append(text, job.two_stages ? "guillotine stages=2 first=x\n" : "\n");
	if (random_int(random, 0, 1))
		draw_obstacle(&job, text, random);
	for (int copies = random_int(random, 1, MOST_COPIES); job.copy_count < copies;)
		draw_item(&job, text, random);
	return job;
}

/* A packer checks its own layout, so only its value and its claims are judged here. */
static void check_packer(pk_context *context, const char *text, int quarters,
                         pk_status (*packer)(pk_context *, pk_record *), bool proves)
{
	pk_wide expected =
		quarters == NO_LAYOUT ? PK_INFINITE : (pk_wide)quarters * PK_VALUE_UNIT / 4;
	pk_record *record = parse_record(context, text);
	pk_status status = packer(context, record);
	pk_result result = record->result;

	EXPECT(status != PK_ERROR);
	EXPECT(status == PK_NO || result.value >= expected);
	EXPECT(result.status == PK_INFEASIBLE ? expected == PK_INFINITE : result.bound <= expected);
	EXPECT(!proves || result.status == (expected == PK_INFINITE ? PK_INFEASIBLE : PK_OPTIMAL));
	pk_record_free(record);
}

/* See can_search_unrounded() in solve/aligned.c. */
static bool is_decidable(const shaped_job *job)
{
	return !job->two_stages || !job->fixed || !job->align ||
	       pk_min(job->obstacle.x1, job->obstacle.y1) + job->gap >
	               pk_round_up(job->margin, job->align);
}

int main(int argc, char **argv)
{
	long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 400;
	pk_random random = pk_random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 2, 0);
	pk_context *counted = pk_context_new(), *unlimited = pk_context_new();

	EXPECT(pk_set(counted, "jobs", "1") == PK_OK && pk_set(counted, "steps", "60") == PK_OK);
	EXPECT(pk_set(unlimited, "jobs", "1") == PK_OK);
	for (long i = 0; i < cases; i++) {
		test_text text = {0};
		shaped_job job = draw_job(&text, &random);
		int expected = optimum(&job);

		check_packer(counted, text.at, expected, pk_pack, false);
		if (!job.two_stages)
			check_packer(counted, text.at, expected, i % 2 ? pk_place : pk_bestfit,
			             false);
		if (job.goal != PK_SHEET)
			check_packer(unlimited, text.at, expected, pk_exact, is_decidable(&job));
		if (job.goal != PK_SHEET && !job.two_stages)
			check_packer(counted, text.at, expected, pk_ils, false);
		free(text.at);
	}
	pk_context_free(counted);
	pk_context_free(unlimited);
	return 0;
}
