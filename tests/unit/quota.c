/* Prints the quota of processors that the /proc and /sys under a given folder describe. */
#include "base/processors.h"
#include "support/support.h"

int main(int argc, char **argv)
{
	EXPECT(argc == 2);
	int64_t quota = pk_processor_quota(argv[1]);

	if (quota == INT64_MAX)
		puts("none");
	else
		printf("%lld\n", (long long)quota);
	return 0;
}
