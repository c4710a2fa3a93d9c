/* Small answers of the last second, by the bytes of their requests. Equal requests get equal answers, so a burst of
 * them, as from a class that opens one example, needs no worker. For one thread. */
#pragma once

#include "http/pool.h"

enum { MEMO_SLOTS = 256 };

typedef struct {
    uint64_t hash; /* of the last request that came here */
    double until;
    char *bytes; /* a key, and then its answer; may be NULL */
    size_t key_size, answer_size;
    bool gzipped;
} MemoSlot;

/* Zeroed, it is empty. */
typedef struct {
    MemoSlot slots[MEMO_SLOTS];
} Memo;

/* Gives the task its reply, if there is one. The body is good only until the next call of memo_offer. */
bool memo_answer(const Memo *memo, Task *task, double now);

/* Keeps the reply of a task that is done, if it is small and its request has come before. */
void memo_offer(Memo *memo, const Task *task, double now);

void memo_clear(Memo *memo);
