/* Which methods pk-pack gives its time to. */
#include "improve/improve.h"
#include "model/solve.h"
#include "pack/portfolio.h"

static pk_status search_all(pk_search *search)
{
	pk_share shares[] = {{&pk_improve_method, 1}};

	search->keep_filling = true;
	pk_first_layout(search);
	pk_run_portfolio(search, shares, PK_COUNT(shares));
	return PK_OK;
}

pk_status pk_pack(pk_context *context, pk_record *record)
{
	static const pk_solver solver = {
		.tool = "pk-pack",
		.goals = PK_GOAL(PK_FREE) | PK_GOAL(PK_STRIP) | PK_GOAL(PK_BOX),
		.blocks = true,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = 5,
		.run = search_all,
	};

	return pk_solve(context, record, &solver);
}
