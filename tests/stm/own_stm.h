// The STM that the example of docs/recording.md takes its reader to have, and what the example
// adds.
#ifndef TESTS_STM_OWN_STM_H
#define TESTS_STM_OWN_STM_H

void my_begin(void);
long my_read(long *address);
void my_write(long *address, long value);
void my_commit(void);

int on_startup(void);
void tx_begin(void);
long tx_read(long *address);
void tx_write(long *address, long value);
void tx_commit(void);
void on_abort(void);
int on_shutdown(void);

#endif
