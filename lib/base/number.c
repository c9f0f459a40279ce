#include "base/number.h"

pk_len pk_gcd(pk_len a, pk_len b)
{
	while (b != 0) {
		pk_len rest = a % b;
		a = b;
		b = rest;
	}
	return a < 0 ? -a : a;
}

pk_len pk_square_root(pk_wide square)
{
	pk_len root = 0;

	for (pk_len bit = (pk_len)1 << 62; bit > 0; bit >>= 1)
		if ((pk_wide)(root + bit) * (root + bit) <= square)
			root += bit;
	return root;
}
