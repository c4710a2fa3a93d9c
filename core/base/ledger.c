/* Books shared memory, with a threshold that depends on the size of the holder. */
#include "base/ledger.h"

enum { RESERVED_PART = 8, LEFT_FOR_EACH_HELD = 16 };

bool ledger_take(Ledger *ledger, size_t held, size_t more) {
    if (!ledger)
        return true;
    const size_t reserve = ledger->limit / RESERVED_PART;
    const size_t left = held + more < reserve / LEFT_FOR_EACH_HELD ? (held + more) * LEFT_FOR_EACH_HELD : reserve;
    size_t used = atomic_load(&ledger->used);
    do {
        if (ledger->limit && used + more > ledger->limit - left)
            return false;
    } while (!atomic_compare_exchange_weak(&ledger->used, &used, used + more));
    return true;
}

void ledger_give_back(Ledger *ledger, size_t bytes) {
    if (ledger)
        atomic_fetch_sub(&ledger->used, bytes);
}
