/* POST /compare. */
#pragma once

#include "api/parts.h"
#include "compare/compare.h"

enum { COMPARE_RULES = 1 };

typedef struct {
    Subject subject; /* the grammar as it was read */
    uint32_t parts;
    Comparison comparison;
} Contrast;

extern const Endpoint compare_endpoint;
