#include "beam/rect/weights.h"

#include <math.h>

pk_taste pk_usual_taste(void)
{
	return (pk_taste){.area = 0.05,
	                  .perimeter = 0.025,
	                  .length = 0.015,
	                  .rise = 0.035,
	                  .ledge = 0.05,
	                  .chances = 1};
}

pk_taste pk_random_taste(pk_random *random)
{
	pk_taste taste = {.chances = pk_random_below(random, 4) == 0 ? 2 : 1};

	taste.area = pk_random_log_uniform(random, 0.005, 0.4);
	taste.perimeter = pk_random_log_uniform(random, 0.003, 0.15);
	taste.length = pk_random_log_uniform(random, 0.003, 0.06);
	taste.rise = pk_random_log_uniform(random, 0.01, 0.12);
	taste.ledge = pk_random_log_uniform(random, 0.005, 0.15);
	return taste;
}

static double vary(double weight, pk_random *random)
{
	return fmin(2, fmax(0.0001, weight * pk_random_log_uniform(random, 0.6, 1.6)));
}

pk_taste pk_vary_taste(pk_taste taste, pk_random *random)
{
	taste.area = vary(taste.area, random);
	taste.perimeter = vary(taste.perimeter, random);
	taste.length = vary(taste.length, random);
	taste.rise = vary(taste.rise, random);
	taste.ledge = vary(taste.ledge, random);
	if (pk_random_below(random, 8) == 0)
		taste.chances = 3 - taste.chances;
	return taste;
}

double pk_price(const pk_taste *taste, double w, double h, double side)
{
	return taste->area * w * h + taste->perimeter * side * (w + h) +
	       taste->length * (w * w + h * h);
}
