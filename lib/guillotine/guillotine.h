/* The search for guillotine layouts of a strip or box. It keeps to the rules in beam/beam.h. */
#ifndef PK_GUILLOTINE_GUILLOTINE_H
#define PK_GUILLOTINE_GUILLOTINE_H

#include "solve/search.h"

extern const pk_method pk_guillotine_method;

/* As pk_search_with(), and then a fiftieth of the limit goes to making the layout easy to cut. */
void pk_search_and_tidy(pk_search *search, const pk_method *method);

#endif
