/* POST /export. */
#pragma once

#include "api/parts.h"
#include "parse/parse.h"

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

/* The endpoint's result. */
typedef struct {
    Exported file;
    const Parse *parse; /* of a tree or a derivation; else NULL */
} Export;

extern const Endpoint export_endpoint;

/* `c`, `c-header` and `recursive-descent`. Reads the subject and its own fields. */
Exported export_code(Call *call, ExportFormat format);

/* `dot`, `csv`, `markdown` and `latex`, likewise. With `values`, a tree shows those of its nodes. */
Export export_figure(Call *call, ExportFormat format, bool values);

/* A field that is true or false. */
bool export_flag(Call *call, const char *name, bool absent);
