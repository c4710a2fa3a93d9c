/* POST /compare. */
#pragma once

#include "api/parts.h"
#include "compare/compare.h"

typedef struct {
    Subject subject; /* the grammar as it was read */
    Comparison comparison;
} Contrast;

extern const Endpoint compare_endpoint;
