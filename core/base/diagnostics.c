/* Collects diagnostics, and keeps a flood of one kind from drowning the rest. */
#include "base/diagnostics.h"

#include <stdio.h>

enum { SUMMARY_SIZE = 96 };

typedef struct {
    const char *code;
    int32_t count;
    char *summary; /* the message of the note that counts those left out */
} Tally;

struct Diagnostics {
    VEC(Diagnostic) list;
    VEC(Tally) tallies;
    int32_t errors;
    Diagnostic dropped; /* stands in for one that is left out */
};

const char *severity_name(Severity severity) {
    static const char *const names[] = {"error", "warning", "note"};
    return names[severity];
}

const char *quote(Job *job, Str text) {
    return str_quote(job->arena, text);
}

static Tally *tally_of(const Diagnostics *all, const char *code) {
    for (int32_t i = 0; all && i < all->tallies.count; i++)
        if (strcmp(all->tallies.at[i].code, code) == 0)
            return &all->tallies.at[i];
    return NULL;
}

static void count_as_dropped(Job *job, Tally *tally) {
    if (!tally->summary) {
        tally->summary = ARENA_NEW(job->arena, char, SUMMARY_SIZE);
        VEC_PUSH(job->arena, job->diagnostics->list,
                 (Diagnostic){.severity = SEVERITY_NOTE, .code = "more_diagnostics", .message = tally->summary});
    }
    snprintf(tally->summary, SUMMARY_SIZE, "%d more `%s` diagnostics are not listed",
             tally->count - DIAGNOSTICS_PER_CODE, tally->code);
}

PRINTF_LIKE(5, 0)
static Diagnostic *report(Job *job, Severity severity, Place place, const char *code, const char *format,
                          va_list arguments) {
    job_charge(job, 64);
    if (!job->diagnostics)
        job->diagnostics = ARENA_NEW(job->arena, Diagnostics, 1);
    Diagnostics *all = job->diagnostics;
    all->errors += severity == SEVERITY_ERROR;
    Tally *tally = tally_of(all, code);
    if (!tally) {
        VEC_PUSH(job->arena, all->tallies, (Tally){.code = code});
        tally = &VEC_LAST(all->tallies);
    }
    /* The first error is the cause of the refusal, so warnings with its code must not crowd it out. */
    const bool first_error = severity == SEVERITY_ERROR && all->errors == 1;
    if (!(first_error && tally->count >= DIAGNOSTICS_PER_CODE) && ++tally->count > DIAGNOSTICS_PER_CODE) {
        count_as_dropped(job, tally);
        return &all->dropped;
    }
    Buffer message = buffer_new(job->arena);
    buffer_vformat(&message, format, arguments);
    Diagnostic diagnostic = {.severity = severity, .code = code, .message = buffer_text(&message).at};
    if (place.source && place.span.end) {
        diagnostic.source = place.source;
        diagnostic.start = source_position(place.source, place.span.start);
        diagnostic.end = source_position(place.source, place.span.end);
        job_charge(job, diagnostic.end.column / 4);
    }
    VEC_PUSH(job->arena, all->list, diagnostic);
    return &VEC_LAST(all->list);
}

#define DEFINE_REPORT(name, severity)                                                                                  \
    Diagnostic *name(Job *job, Place place, const char *code, const char *format, ...) {                               \
        va_list arguments;                                                                                             \
        va_start(arguments, format);                                                                                   \
        Diagnostic *diagnostic = report(job, severity, place, code, format, arguments);                                \
        va_end(arguments);                                                                                             \
        return diagnostic;                                                                                             \
    }

DEFINE_REPORT(report_error, SEVERITY_ERROR)
DEFINE_REPORT(report_warning, SEVERITY_WARNING)
DEFINE_REPORT(report_note, SEVERITY_NOTE)

bool diagnostics_wanted(const Job *job, const char *code) {
    const Tally *tally = tally_of(job->diagnostics, code);
    return !tally || tally->count < DIAGNOSTICS_PER_CODE;
}

bool diagnostics_have_errors(const Job *job) {
    return job->diagnostics && job->diagnostics->errors;
}

void diagnostics_withdraw(Job *job, Place place) {
    Diagnostics *all = job->diagnostics;
    if (!all || !place.source || !place.span.end)
        return;
    const Position start = source_position(place.source, place.span.start);
    const Position end = source_position(place.source, place.span.end);
    int32_t kept = 0;
    job_charge(job, all->list.count + end.column / 2);
    for (int32_t i = 0; i < all->list.count; i++) {
        const Diagnostic *diagnostic = &all->list.at[i];
        if (diagnostic->severity != SEVERITY_WARNING || diagnostic->source != place.source ||
            diagnostic->start.line != start.line || diagnostic->start.column < start.column ||
            diagnostic->start.column >= end.column)
            all->list.at[kept++] = *diagnostic;
    }
    all->list.count = kept;
}

void diagnostics_drop(Job *job, const char *code) {
    Diagnostics *all = job->diagnostics;
    if (!all)
        return;
    int32_t kept = 0;
    for (int32_t i = 0; i < all->list.count; i++)
        if (all->list.at[i].severity == SEVERITY_ERROR || strcmp(all->list.at[i].code, code) != 0)
            all->list.at[kept++] = all->list.at[i];
    all->list.count = kept;
}

void diagnostics_clear(Job *job) {
    job->diagnostics = NULL;
}

static bool comes_before(const Diagnostic *a, const Diagnostic *b) {
    if (!a->source || !b->source)
        return a->source != NULL;
    if (a->source != b->source)
        return strcmp(a->source->name, b->source->name) < 0;
    return a->start.line != b->start.line ? a->start.line < b->start.line : a->start.column < b->start.column;
}

const Diagnostic *diagnostics_list(Job *job, int32_t *count) {
    *count = job->diagnostics ? job->diagnostics->list.count : 0;
    Diagnostic *list = *count ? job->diagnostics->list.at : NULL;
    /* Insertion keeps reports about one place in their order, and the list is short. */
    for (int32_t i = 1; i < *count; i++) {
        const Diagnostic moved = list[i];
        int32_t place = i;
        for (; place > 0 && comes_before(&moved, &list[place - 1]); place--)
            list[place] = list[place - 1];
        list[place] = moved;
    }
    return list;
}

void diagnostics_stop_on_errors(Job *job) {
    if (!diagnostics_have_errors(job))
        return;
    int32_t count;
    const Diagnostic *list = diagnostics_list(job, &count), *first = list;
    while (first < list + count - 1 && first->severity != SEVERITY_ERROR)
        first++;
    Buffer message = buffer_new(job->arena);
    if (first->source && strcmp(first->source->name, "grammar") != 0)
        buffer_format(&message, "%s, ", first->source->name);
    if (first->source)
        buffer_format(&message, "line %d, column %d: ", first->start.line, first->start.column);
    buffer_add_string(&message, first->message);
    if (job->diagnostics->errors > 1)
        buffer_format(&message, " (the first of %d errors)", job->diagnostics->errors);
    job_refuse(job, "invalid_grammar", "%s", buffer_text(&message).at);
}
