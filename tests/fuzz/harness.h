/* What the libFuzzer targets share. */
#pragma once

#include "base/text.h"

typedef void FuzzBody(Job *job, Str text);

/* Decodes the bytes as a request's body would be, and runs `body` on them within small limits. A refusal or a broken
 * limit is fine; a target calls abort() where a property fails. */
int fuzz_run(const uint8_t *data, size_t size, FuzzBody *body);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
