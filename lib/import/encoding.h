/* Files that are neither UTF-8 nor UTF-16. */
#ifndef PK_IMPORT_ENCODING_H
#define PK_IMPORT_ENCODING_H

#include "import/document.h"

/*
 * Makes UTF-8 of the lines, if any is not: from the encoding that --encoding names, or else from
 * the one in which most headings are known, which a notice names.
 */
pk_status pk_decode_document(pk_document *document);

#endif
