#include "model/sides.h"

#include "base/decimal.h"

pk_len pk_side_at_least(pk_side_rule rule, pk_len length)
{
	pk_len side = PK_UNIT;

	if (!rule.pow2)
		return rule.step ? pk_round_up(length, rule.step) : length;
	while (side < length)
		side *= 2;
	return side;
}

pk_len pk_side_at_most(pk_side_rule rule, pk_len length)
{
	if (!rule.pow2)
		return rule.step ? pk_round_down(length, rule.step) : length;
	return length < PK_UNIT ? 0 : pk_side_at_least(rule, length + 1) / 2;
}

pk_point pk_least_box(pk_side_rule rule, pk_point extent)
{
	if (extent.x <= 0 || extent.y <= 0)
		return extent;
	pk_point box = {pk_side_at_least(rule, extent.x), pk_side_at_least(rule, extent.y)};
	if (!rule.aspect)
		return box;
	pk_len shorter = pk_side_at_least(
		rule, (pk_len)pk_divide_up((pk_wide)pk_max(box.x, box.y) * PK_UNIT, rule.aspect));
	return (pk_point){pk_max(box.x, shorter), pk_max(box.y, shorter)};
}

static pk_len greatest_side(pk_side_rule rule, pk_len cap, pk_len other_cap)
{
	if (rule.aspect && other_cap) {
		pk_wide longest = (pk_wide)pk_side_at_most(rule, other_cap) * rule.aspect / PK_UNIT;
		cap = (pk_len)pk_wide_min(longest, cap ? cap : PK_MOST_COORDINATE);
	} else if (!cap) {
		return 0;
	}
	cap = pk_side_at_most(rule, cap);
	return cap > 0 ? cap : -1;
}

pk_point pk_greatest_extent(pk_side_rule rule, pk_point caps)
{
	return (pk_point){greatest_side(rule, caps.x, caps.y), greatest_side(rule, caps.y, caps.x)};
}
