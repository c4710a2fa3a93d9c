/* Check tests that run inside a job. A test registers itself, in a suite that is named after its file. */
#pragma once

#include <check.h>

#include "grammar/grammar.h"

void unit_register(const char *file, const TTest *test);

/* Fails the test if the body unwinds. */
void unit_run(JobBody *body);

/* The body has `job`, which has no limits. */
#define JOB_TEST(name)                                                                                                 \
    static void name##_body(Job *job, void *unused);                                                                   \
    START_TEST(name) {                                                                                                 \
        unit_run(name##_body);                                                                                         \
    }                                                                                                                  \
    END_TEST                                                                                                           \
    __attribute__((constructor)) static void name##_register(void) {                                                   \
        unit_register(__FILE__, name);                                                                                 \
    }                                                                                                                  \
    static void name##_body(Job *job, __attribute__((unused)) void *unused)

#define assert_text(actual, expected) ck_assert_str_eq(str_copy(job->arena, actual).at, expected)

/* Read with no option set. */
const Grammar *unit_grammar(Job *job, const char *text);

/* Fails the test if there is no such symbol. */
SymbolId unit_symbol(const Grammar *grammar, const char *name);
