/* Finds functions in shared libraries. */
#include "load/library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

LibraryFunction *library_find(const char *library, const char *name) {
    /* Looked up as the linker would, so that a preloaded library can still stand in; but not in the program itself. */
    void *function = dlopen(library, RTLD_LAZY | RTLD_GLOBAL) ? dlsym(RTLD_NEXT, name) : NULL;
    if (!function) {
        fprintf(stderr, "rightmost: %s cannot be loaded: %s\n", library, dlerror());
        _Exit(2);
    }
    return (LibraryFunction *)function;
}
