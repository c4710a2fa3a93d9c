/* Reads, checks and prepares a rubric. */
#pragma once

#include "api/subject.h"
#include "grade/grade.h"

/* Refuses the job if anything is wrong with it. `options` are for reading submissions; the rubric's own go in. */
Rubric rubric_read(Job *job, json_t *value, ReadOptions *options);

/* The object's `notation`, `start` and `epsilon`, and the inherited ones where it has none. */
ReadOptions rubric_options(Job *job, const json_t *object, ReadOptions inherited);

/* NULL where the member is absent or null. */
static inline json_t *member_get(const json_t *object, const char *name) {
    json_t *value = json_object_get(object, name);
    return json_is_null(value) ? NULL : value;
}
