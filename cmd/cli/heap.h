#ifndef CLI_HEAP_H
#define CLI_HEAP_H

/* Has the C library keep freed memory for reuse, where it can be told to. */
void cli_tune_heap(void);

#endif
