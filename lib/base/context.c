#include "base/context.h"

#include <stdarg.h>

pk_context *pk_context_new(void)
{
	pk_context *context = calloc(1, sizeof *context);

	if (context)
		atomic_init(&context->stopped, false);
	return context;
}

void pk_context_free(pk_context *context)
{
	if (!context)
		return;
	pk_pool_free(&context->pool);
	free(context->settings.at);
	free(context);
}

const char *pk_error(const pk_context *context)
{
	return context->error;
}

void pk_on_message(pk_context *context, pk_message_handler *handler, void *user)
{
	context->on_message = handler;
	context->message_user = user;
}

void pk_on_progress(pk_context *context, pk_progress_handler *handler, void *user)
{
	context->on_progress = handler;
	context->progress_user = user;
}

void pk_stop(pk_context *context)
{
	atomic_store(&context->stopped, true);
}

void pk_resume(pk_context *context)
{
	atomic_store(&context->stopped, false);
	context->error[0] = '\0';
}

pk_status pk_answer(pk_context *context, pk_status status)
{
	if (status == PK_NO)
		context->error[0] = '\0';
	return status;
}

static void compose(char text[PK_MESSAGE_SIZE], pk_where where, const char *format,
                    va_list arguments)
{
	int used = 0;

	if (where.file && where.line)
		used = snprintf(text, PK_MESSAGE_SIZE, "%.1024s:%lu: ", where.file,
		                (unsigned long)where.line);
	else if (where.file)
		used = snprintf(text, PK_MESSAGE_SIZE, "%.1024s: ", where.file);
	vsnprintf(text + used, PK_MESSAGE_SIZE - (size_t)used, format, arguments);

	/* A user's names must neither break the line nor drive the terminal. */
	for (; *text; text++)
		if ((unsigned char)*text < ' ' || *text == '\177')
			*text = ' ';
}

static void say(pk_context *context, pk_level level, pk_where where, const char *format,
                va_list arguments)
{
	char text[PK_MESSAGE_SIZE];

	compose(text, where, format, arguments);
	if (level == PK_FAULT)
		snprintf(context->error, sizeof context->error, "%s", text);
	if (context->on_message)
		context->on_message(context->message_user, level, text);
}

pk_status pk_fail(pk_context *context, pk_where where, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(context, PK_FAULT, where, format, arguments);
	va_end(arguments);
	return PK_ERROR;
}

pk_status pk_out_of_memory(pk_context *context)
{
	return pk_fail(context, PK_NOWHERE, "out of memory");
}

void pk_notice(pk_context *context, pk_where where, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(context, PK_NOTICE, where, format, arguments);
	va_end(arguments);
}

void pk_detail(pk_context *context, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(context, PK_DETAIL, PK_NOWHERE, format, arguments);
	va_end(arguments);
}

void pk_progress(pk_context *context, const char *format, ...)
{
	char text[PK_MESSAGE_SIZE];
	va_list arguments;

	if (!context->on_progress)
		return;
	va_start(arguments, format);
	compose(text, PK_NOWHERE, format, arguments);
	va_end(arguments);
	context->on_progress(context->progress_user, text);
}
