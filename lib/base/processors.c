/*
 * The usable processors: those of the affinity mask, or else those online, or else one; and no more
 * than the quota of a container. POSIX tells none of this, so each source may be missing.
 */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): this is how to ask for sched_getaffinity(). */
#define _GNU_SOURCE 1

#include "base/processors.h"

#include <fcntl.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

#include "base/parallel.h"

enum { PATH_SIZE = 4096, LIST_SIZE = 16384, LIMIT_SIZE = 64 };

/* The text is empty if the file cannot be read. */
static char *read_small_file(const char *folder, const char *name, char *text, size_t size)
{
	char path[PATH_SIZE];
	bool named = (size_t)snprintf(path, sizeof path, "%s/%s", folder, name) < sizeof path;
	int descriptor = named ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, size - 1);

	if (descriptor >= 0)
		close(descriptor);
	text[length > 0 ? length : 0] = '\0';
	return text;
}

/* A group may run for `quota` in each `period`. For no limit, version 2 has "max" and 1 has -1. */
static int64_t group_quota(const char *folder, bool version_2)
{
	char text[LIMIT_SIZE], *rest;
	const char *name = version_2 ? "cpu.max" : "cpu.cfs_quota_us";
	int64_t quota = strtoll(read_small_file(folder, name, text, sizeof text), &rest, 10);

	if (quota <= 0)
		return INT64_MAX;
	if (!version_2)
		rest = read_small_file(folder, "cpu.cfs_period_us", text, sizeof text);
	int64_t period = strtoll(rest, NULL, 10);
	return period > 0 ? (quota - 1) / period + 1 : INT64_MAX;
}

/*
 * The least quota of a group and those above it. A container may see its own group mounted as the
 * top one, and then the folders below that do not exist.
 */
static int64_t inherited_quota(const char *root, const char *group, bool version_2)
{
	char folder[PATH_SIZE];
	int64_t least = INT64_MAX;

	if ((size_t)snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s%s", root,
	                     version_2 ? "" : "/cpu", group) >= sizeof folder)
		return least;
	char *below_top = folder + strlen(folder) - strlen(group);
	for (char *end = strchr(below_top, '\0'); end; end = strrchr(below_top, '/')) {
		*end = '\0';
		least = pk_min(least, group_quota(folder, version_2));
	}
	return least;
}

static bool lists_cpu(char *controllers)
{
	char *rest, *name = strtok_r(controllers, ",", &rest);

	while (name && strcmp(name, "cpu") != 0)
		name = strtok_r(NULL, ",", &rest);
	return name != NULL;
}

int64_t pk_processor_quota(const char *root)
{
	char list[LIST_SIZE], *rest;
	int64_t least = INT64_MAX;

	/* A line is ID:CONTROLLERS:GROUP. That of version 2 names no controllers. */
	read_small_file(root, "proc/self/cgroup", list, sizeof list);
	for (char *line = strtok_r(list, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		char *controllers = strchr(line, ':');
		char *group = controllers ? strchr(++controllers, ':') : NULL;
		if (!group)
			continue;
		*group++ = '\0';
		bool version_2 = *controllers == '\0';
		if (version_2 || lists_cpu(controllers))
			least = pk_min(least, inherited_quota(root, group, version_2));
	}
	return least;
}

static int64_t allowed_processors(void)
{
#ifdef CPU_COUNT
	cpu_set_t mask;

	if (sched_getaffinity(0, sizeof mask, &mask) == 0)
		return CPU_COUNT(&mask);
#endif
#ifdef _SC_NPROCESSORS_ONLN
	return sysconf(_SC_NPROCESSORS_ONLN);
#else
	return 1;
#endif
}

unsigned pk_processors(pk_context *context)
{
	if (context->processors == 0) {
		int64_t usable = pk_min(allowed_processors(), pk_processor_quota(""));
		context->processors = (unsigned)pk_min(pk_max(usable, 1), PK_MOST_JOBS);
	}
	return context->processors;
}
