/* Grades as JSON: our own results, and the results.json of Gradescope and of PrairieLearn. Both platforms escape the
 * fields that are used here, Gradescope once its formats are set to `text`. */
#include "api/grade.h"

static void out_score(Buffer *out, const char *key, double score) {
    out_key(out, key);
    buffer_format(out, SCORE_FORMAT, score);
}

Str grade_describe(Arena *arena, const Diagnostic *diagnostic) {
    Buffer text = buffer_new(arena);
    if (diagnostic->source)
        buffer_format(&text, "line %d, column %d: ", diagnostic->start.line, diagnostic->start.column);
    buffer_add_visible(&text, str_from(diagnostic->message));
    return buffer_text(&text);
}

static void write_mark(Buffer *out, const Check *check, const Mark *mark) {
    out_open(out, NULL, '{');
    out_string(out, "type", check_type_names[check->type]);
    out_text(out, "name", check->name);
    out_string(out, "visibility", check->visibility);
    out_bool(out, "passed", mark->passed);
    if (check->type == CHECK_EQUIVALENT || check->type == CHECK_UNAMBIGUOUS)
        out_bool(out, "proved", !mark->unproved && !mark->review);
    out_bool(out, "needs_review", mark->review);
    out_score(out, "score", mark->score);
    out_score(out, "max_score", check->points);
    out_text(out, "feedback", mark->feedback);
    out_close(out, '}');
}

static void write_grade(Buffer *out, const Grading *grading, const Grade *grade) {
    out_open(out, NULL, '{');
    if (grade->numbered)
        out_encoded(out, "id", grade->id);
    else
        out_text(out, "id", grade->id);
    out_bool(out, "gradable", grade->gradable);
    out_bool(out, "needs_review", grade->review);
    out_score(out, "score", grade->score);
    out_score(out, "max_score", grading->max_score);
    if (!grade->gradable)
        out_text(out, "feedback", grade->feedback);
    out_open(out, "checks", '[');
    for (int32_t i = 0; grade->gradable && i < grading->rubric.checks.count; i++)
        write_mark(out, &grading->rubric.checks.at[i], &grade->marks[i]);
    out_close(out, ']');
    out_diagnostics(out, grade->diagnostics.at, grade->diagnostics.count);
    out_close(out, '}');
}

/* What a platform shows above the tests. */
static Str summary_of(Arena *arena, const Grade *grade) {
    Buffer text = buffer_new(arena);
    if (!grade->gradable)
        buffer_format(&text, "%s\n", grade->feedback.at);
    else if (grade->review)
        buffer_add_string(&text, "A check was not decided, so this score is not final. It is marked for review; please "
                                 "tell the course staff.\n");
    for (int32_t i = !grade->gradable; i < grade->diagnostics.count; i++)
        buffer_format(&text, "%s: %s\n", severity_name(grade->diagnostics.at[i].severity),
                      grade_describe(arena, &grade->diagnostics.at[i]).at);
    return buffer_text(&text);
}

static void write_gradescope(Buffer *out, Arena *arena, const Grading *grading, const Grade *grade) {
    const Mark ungraded = {.feedback = STR("This was not checked, since the submission could not be graded.")};
    out_score(out, "score", grade->score);
    out_text(out, "output", summary_of(arena, grade));
    out_string(out, "output_format", "text");
    out_string(out, "test_output_format", "text");
    out_string(out, "test_name_format", "text");
    out_open(out, "extra_data", '{');
    out_bool(out, "gradable", grade->gradable);
    out_bool(out, "needs_review", grade->review);
    out_close(out, '}');
    out_open(out, "tests", '[');
    for (int32_t i = 0; i < grading->rubric.checks.count; i++) {
        const Check *check = &grading->rubric.checks.at[i];
        const Mark *mark = grade->gradable ? &grade->marks[i] : &ungraded;
        out_open(out, NULL, '{');
        out_text(out, "name", check->name);
        out_string(out, "name_format", "text");
        out_score(out, "score", mark->score);
        out_score(out, "max_score", check->points);
        out_string(out, "status", mark->passed ? "passed" : "failed");
        out_text(out, "output", mark->feedback);
        out_string(out, "output_format", "text");
        out_string(out, "visibility", check->visibility);
        out_close(out, '}');
    }
    out_close(out, ']');
}

/* PrairieLearn shows every test that it is given, so those that are not visible count without being listed. */
static void write_prairielearn(Buffer *out, Arena *arena, const Grading *grading, const Grade *grade) {
    out_bool(out, "gradable", grade->gradable);
    if (!grade->gradable) {
        out_open(out, "format_errors", '[');
        out_text(out, NULL, grade->feedback);
        for (int32_t i = 1; i < grade->diagnostics.count && grade->diagnostics.at[i].severity == SEVERITY_ERROR; i++)
            out_text(out, NULL, grade_describe(arena, &grade->diagnostics.at[i]));
        out_close(out, ']');
        return;
    }
    bool all_passed = true;
    out_text(out, "message", summary_of(arena, grade));
    out_open(out, "tests", '[');
    for (int32_t i = 0; i < grading->rubric.checks.count; i++) {
        const Check *check = &grading->rubric.checks.at[i];
        all_passed &= grade->marks[i].passed;
        if (strcmp(check->visibility, "visible") != 0)
            continue;
        out_open(out, NULL, '{');
        out_text(out, "name", check->name);
        out_score(out, "points", grade->marks[i].score);
        out_score(out, "max_points", check->points);
        out_text(out, "message", grade->marks[i].feedback);
        out_close(out, '}');
    }
    out_close(out, ']');
    out_score(out, "score", grading->max_score > 0 ? grade->score / grading->max_score : all_passed);
}

void grade_write(Call *call, Buffer *out) {
    const Grading *grading = call->result;
    call->job.hint = "the results are too large; send fewer submissions at a time";
    if (grading->format != FORMAT_JSON) {
        (grading->format == FORMAT_GRADESCOPE ? write_gradescope : write_prairielearn)(out, call->job.arena, grading,
                                                                                       grading->grades.at);
        return;
    }
    out_open(out, "results", '[');
    for (int32_t i = 0; i < grading->grades.count; i++)
        write_grade(out, grading, &grading->grades.at[i]);
    out_close(out, ']');
}
