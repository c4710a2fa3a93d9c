#include "http/reserve.h"

/* Small requests a second. Probes, and the few that go with one person's large grammar, stay under both. */
enum { RATE_TO_KEEP = 6, RATE_TO_RELEASE = 3 };

bool reserve_review(Reserve *reserve, double now, cpu_set_t *cores) {
    /* A moving average, over about a second. */
    reserve->rate = (reserve->rate + atomic_exchange(&reserve->answered, 0)) / (1 + now - reserve->reviewed);
    reserve->reviewed = now;
    const bool wanted = reserve->rate >= (reserve->kept ? RATE_TO_RELEASE : RATE_TO_KEEP);
    if (wanted == reserve->kept || sched_getaffinity(0, sizeof *cores, cores) != 0)
        return false;
    reserve->kept = wanted;
    const int all = CPU_COUNT(cores);
    for (size_t core = 0; wanted && all > 1 && CPU_COUNT(cores) == all; core++)
        CPU_CLR(core, cores);
    return true;
}
