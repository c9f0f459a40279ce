/* libpk: two-dimensional packing. See libpk(3), and pk(5) for the text of a record. */
#ifndef PK_H
#define PK_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library is compiled with all else hidden, so it exports just what is declared here. */
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define PK_VERSION "1.1.0"
#define PK_UNIT INT64_C(1000000) /* lengths are counted in millionths */

/* Also the tools' exit statuses: done, a negative answer, a failure. */
typedef enum { PK_OK, PK_NO, PK_ERROR } pk_status;

/* A context holds options and handlers. It serves one call at a time. */
typedef struct pk_context pk_context;
typedef enum { PK_FAULT, PK_NOTICE, PK_DETAIL } pk_level;
typedef void pk_message_handler(void *user, pk_level level, const char *text);
typedef void pk_progress_handler(void *user, const char *text);

pk_context *pk_context_new(void);
void pk_context_free(pk_context *context);
pk_status pk_set(pk_context *context, const char *option, const char *value);
const char *pk_error(const pk_context *context);
void pk_on_message(pk_context *context, pk_message_handler *handler, void *user);
void pk_on_progress(pk_context *context, pk_progress_handler *handler, void *user);
void pk_stop(pk_context *context); /* safe in a signal handler, and from any thread */
void pk_resume(pk_context *context);

/* A record is a job with its layout, if it has one. */
typedef struct pk_record pk_record;
typedef struct {
	const char *item, *stock; /* stock is NULL unless the goal is sheet */
	int64_t x, y, width, height;
	uint32_t turn, mirrored, mode, sheet;
} pk_copy;

void pk_record_free(pk_record *record);
const char *pk_record_name(const pk_record *record);
size_t pk_record_placed(const pk_record *record);
pk_copy pk_record_at(const pk_record *record, size_t index);
pk_status pk_record_result(const pk_record *record, const char *key, char *text, size_t size);
double pk_record_number(const pk_record *record, const char *key); /* -1 if there is none */
pk_status pk_record_size(const pk_record *record, int64_t *width, int64_t *height);

/* Items count from 0, in the order in which they were added or read. */
size_t pk_record_items(const pk_record *record);
const char *pk_record_item_name(const pk_record *record, size_t item);
size_t pk_record_item_of(const pk_record *record, size_t index); /* as for pk_record_at() */
size_t pk_record_left_out(const pk_record *record, size_t *counts);

/*
 * A builder makes one record. Each pk_add_ call begins a line of pk(5), and each pk_with_ call adds
 * a field to that line. Faults are reported by pk_builder_close().
 */
typedef struct pk_builder pk_builder;

pk_builder *pk_builder_open(pk_context *context, const char *name);
void pk_add_goal(pk_builder *builder, const char *goal, int64_t width, int64_t height);
void pk_add_stock(pk_builder *builder, const char *name, int64_t width, int64_t height);
void pk_add_rect(pk_builder *builder, const char *name, int64_t width, int64_t height);
void pk_add_block(pk_builder *builder, const char *name, const int64_t *rectangles, size_t count);
void pk_add_line(pk_builder *builder, const char *text);
void pk_with_length(pk_builder *builder, const char *key, int64_t length);
void pk_with_whole(pk_builder *builder, const char *key, int64_t number);
void pk_with_text(pk_builder *builder, const char *key, const char *text);
pk_status pk_builder_close(pk_builder *builder, pk_record **record);

/* A reader yields the records of a stream. pk_read() leaves *record NULL at the end. */
typedef struct pk_reader pk_reader;

pk_reader *pk_reader_open(pk_context *context, int descriptor, const char *name);
pk_reader *pk_reader_open_text(pk_context *context, const char *text, size_t size,
                               const char *name);
pk_reader *pk_reader_import(pk_context *context, int descriptor, const char *name);
pk_status pk_read(pk_reader *reader, pk_record **record);
void pk_reader_close(pk_reader *reader);

/* Makes one record of the image files among the paths, or none, and leaves the other paths. */
pk_status pk_import_images(pk_context *context, const char **paths, size_t *count,
                           pk_record **record);

/* A writer makes one document: pk, stat, svg, or one of the formats of pk-export. */
typedef struct pk_writer pk_writer;

pk_writer *pk_writer_open(pk_context *context, FILE *file, const char *format);
pk_status pk_write(pk_writer *writer, const pk_record *record);
pk_status pk_writer_close(pk_writer *writer);

/* Each of these does the work of the tool of its name. */
pk_status pk_generate(pk_context *context, const char *kind, uint64_t index, pk_record **record);
pk_status pk_check(pk_context *context, const pk_record *record);
pk_status pk_place(pk_context *context, pk_record *record);
pk_status pk_bestfit(pk_context *context, pk_record *record);
pk_status pk_pbf(pk_context *context, pk_record *record);
pk_status pk_seqpair(pk_context *context, pk_record *record);
pk_status pk_ils(pk_context *context, pk_record *record);
pk_status pk_exact(pk_context *context, pk_record *record);
pk_status pk_pack(pk_context *context, pk_record *record);
pk_status pk_cuts(pk_context *context, pk_record *record);
pk_status pk_best(pk_context *context, pk_record **records, size_t *count);

/* These write as they go, since the answer can be far larger than the record. */
pk_status pk_nfp(pk_context *context, const pk_record *record, FILE *file);
pk_status pk_blpos(pk_context *context, const pk_record *record, FILE *file);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
