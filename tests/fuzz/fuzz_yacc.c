/* Reads any text as a Yacc file. Whatever reads must print, and read back as itself. */
#include "fuzz/round_trip.h"

static void read_yacc(Job *job, Str text) {
    fuzz_round_trip(job, text, &(ReadOptions){.notation = NOTATION_YACC});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_run(data, size, read_yacc);
}
