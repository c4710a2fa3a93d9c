/* Shared libraries that are loaded at their first call.
 *
 * Only the daemon needs libmicrohttpd and SQLite. With the TLS libraries behind the former, loading them takes several
 * times as long as all else that a command does for a small grammar. */
#pragma once

#include <stdatomic.h>

typedef void LibraryFunction(void);

/* Ends the program, with a message, if the library or the function is missing. */
LibraryFunction *library_find(const char *library, const char *name);

static inline LibraryFunction *library_remember(LibraryFunction *_Atomic *known, const char *library,
                                                const char *name) {
    LibraryFunction *function = atomic_load(known);
    if (!function)
        atomic_store(known, function = library_find(library, name));
    return function;
}

/* Stands for the function `name`, with the type that its header gives it. */
#define LIBRARY_FUNCTION(library, name)                                                                                \
    (__extension__({                                                                                                   \
        static LibraryFunction *_Atomic known_;                                                                        \
        (__typeof__(&(name)))library_remember(&known_, library, #name);                                                \
    }))
