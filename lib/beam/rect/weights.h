/* The weights by which a beam judges partial fillings, and how a search learns them. */
#ifndef PK_BEAM_RECT_WEIGHTS_H
#define PK_BEAM_RECT_WEIGHTS_H

#include "base/random.h"

/* None has a unit, so a taste suits a job at any scale. */
typedef struct {
	double area, perimeter, length; /* make the price of a copy */
	double rise, ledge;             /* make the cost of a rough profile */
	int chances;
} pk_taste;

pk_taste pk_usual_taste(void);
pk_taste pk_random_taste(pk_random *random);
pk_taste pk_vary_taste(pk_taste taste, pk_random *random);

/* `side` is that of a square of the copies' mean area. */
double pk_price(const pk_taste *taste, double w, double h, double side);

#endif
