/* POST /export. */
#pragma once

#include "api/parts.h"

typedef enum {
    EXPORT_C,
    EXPORT_C_HEADER,
    EXPORT_RECURSIVE_DESCENT,
    EXPORT_YACC,
    EXPORT_DOT,
    EXPORT_CSV,
    EXPORT_MARKDOWN,
    EXPORT_LATEX
} ExportFormat;

typedef struct {
    const char *filename, *media_type;
    Str content;
    Subject subject; /* that it was made from */
} Exported;

extern const Endpoint export_endpoint;

/* `c`, `c-header` and `recursive-descent`. Reads the subject and its own fields. */
Exported export_code(Call *call, ExportFormat format);

/* A field that is true or false. */
bool export_flag(Call *call, const char *name, bool absent);
