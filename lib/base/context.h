/* What a context does inside the library: it carries messages out and options in. */
#ifndef PK_BASE_CONTEXT_H
#define PK_BASE_CONTEXT_H

#include <stdatomic.h>

#include "base/memory.h"
#include "base/number.h"
#include "pk.h"

#ifdef __GNUC__
#define PK_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define PK_PRINTF(at)
#endif

enum { PK_MESSAGE_SIZE = 4096 };

typedef struct {
	const char *name, *value;
} pk_setting;

struct pk_context {
	pk_pool pool;
	PK_ARRAY(pk_setting) settings;
	pk_message_handler *on_message;
	pk_progress_handler *on_progress;
	void *message_user, *progress_user;
	atomic_bool stopped;
	unsigned processors; /* 0 until they are counted */
	char error[PK_MESSAGE_SIZE];
};

/* What a message is about. It leaves out a NULL file and line 0. */
typedef struct {
	const char *file;
	uint32_t line;
} pk_where;

#define PK_NOWHERE ((pk_where){NULL, 0})

/* Only the thread that called the library may use these. Those with a status return PK_ERROR. */
pk_status pk_fail(pk_context *context, pk_where where, const char *format, ...) PK_PRINTF(3);
pk_status pk_out_of_memory(pk_context *context);
void pk_notice(pk_context *context, pk_where where, const char *format, ...) PK_PRINTF(3);
void pk_detail(pk_context *context, const char *format, ...) PK_PRINTF(2);
void pk_progress(pk_context *context, const char *format, ...) PK_PRINTF(2);

/* A call of pk.h that can give PK_NO returns through this, which then clears any earlier error. */
pk_status pk_answer(pk_context *context, pk_status status);

#endif
