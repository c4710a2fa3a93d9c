/* From a request's bytes to its fields. */
#pragma once

#include "api/call.h"

void decode_initialize(void);

/* An object with the endpoint's own fields alone, none of them null. It lives in the job's arena, and needs no freeing.
 */
json_t *decode_request(Job *job, const Request *request);

/* Any JSON text, into the job's arena. `source` is static, and names it in messages. */
json_t *decode_json(Job *job, Str text, const char *source);
