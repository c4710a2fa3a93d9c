/* The files inside the binary: the playground, and the OpenAPI document. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *name;
    const char *tag; /* its ETag */
    Str plain, gzipped;
} Asset;

/* Written by embed.sh; closed by a nameless one. */
extern const Asset assets[];

/* NULL if there is none. `/` is always there, if only to say why the playground is not. */
const Asset *asset_find(const char *path);

const char *asset_media_type(const Asset *asset);
