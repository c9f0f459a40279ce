/* libpk: two-dimensional packing. See libpk(3), and pk(5) for the text of a record. */
#ifndef PK_H
#define PK_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PK_VERSION "1.0.0"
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

/* A reader yields the records of a stream. pk_read() leaves *record NULL at the end. */
typedef struct pk_reader pk_reader;

pk_reader *pk_reader_open(pk_context *context, int descriptor, const char *name);
pk_reader *pk_reader_open_text(pk_context *context, const char *text, size_t size,
                               const char *name);
pk_reader *pk_reader_import(pk_context *context, int descriptor, const char *name);
pk_status pk_read(pk_reader *reader, pk_record **record);
void pk_reader_close(pk_reader *reader);

/* A writer makes one document of any number of records: pk, stat, svg, csv, json or dxf. */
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
pk_status pk_best(pk_context *context, pk_record **records, size_t *count);

/* These write as they go, since the answer can be far larger than the record. */
pk_status pk_nfp(pk_context *context, const pk_record *record, FILE *file);
pk_status pk_blpos(pk_context *context, const pk_record *record, FILE *file);

#ifdef __cplusplus
}
#endif

#endif
