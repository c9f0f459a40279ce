/* The default weights, their ranges and the size of a variation were all set by trial. */
#include "beam/rect/weights.h"

#include <math.h>

/* A variation multiplies a weight by a factor in the first range, and clamps it to the second. */
static const double LEAST_FACTOR = 0.6, MOST_FACTOR = 1.6;
static const double LEAST_WEIGHT = 0.0001, MOST_WEIGHT = 2;

/* One in so many random draws tries two valleys; one in so many variations changes the number. */
enum { TWO_VALLEYS_ODDS = 4, CHANGE_VALLEYS_ODDS = 8 };

pk_rect_weights pk_rect_weights_default(void)
{
	return (pk_rect_weights){.area = 0.05,
	                         .perimeter = 0.025,
	                         .length = 0.015,
	                         .outline = 0.035,
	                         .step = 0.05,
	                         .valleys_tried = 1};
}

pk_rect_weights pk_rect_weights_random(pk_random *random)
{
	pk_rect_weights weights = {.valleys_tried =
	                                   pk_random_below(random, TWO_VALLEYS_ODDS) == 0 ? 2 : 1};

	weights.area = pk_random_log_uniform(random, 0.005, 0.4);
	weights.perimeter = pk_random_log_uniform(random, 0.003, 0.15);
	weights.length = pk_random_log_uniform(random, 0.003, 0.06);
	weights.outline = pk_random_log_uniform(random, 0.01, 0.12);
	weights.step = pk_random_log_uniform(random, 0.005, 0.15);
	return weights;
}

static double vary(double weight, pk_random *random)
{
	weight *= pk_random_log_uniform(random, LEAST_FACTOR, MOST_FACTOR);
	return fmin(MOST_WEIGHT, fmax(LEAST_WEIGHT, weight));
}

pk_rect_weights pk_rect_weights_varied(pk_rect_weights weights, pk_random *random)
{
	weights.area = vary(weights.area, random);
	weights.perimeter = vary(weights.perimeter, random);
	weights.length = vary(weights.length, random);
	weights.outline = vary(weights.outline, random);
	weights.step = vary(weights.step, random);
	if (pk_random_below(random, CHANGE_VALLEYS_ODDS) == 0)
		weights.valleys_tried = 3 - weights.valleys_tried;
	return weights;
}

double pk_rect_price(const pk_rect_weights *weights, double w, double h, double side)
{
	return weights->area * w * h + weights->perimeter * side * (w + h) +
	       weights->length * (w * w + h * h);
}
