/* Sets and tables that were typed a cell a line. */
#include "grade/answer.h"

#include "base/diagnostics.h"
#include "base/unicode.h"

/* The `=` or `:` that follows `closer`. The first character in the brackets is a symbol's, whatever it is. */
static size_t find_sign(Str line, size_t open, char closer) {
    char last = 0;
    for (size_t i = open + 2; i < line.size; i++) {
        if (last == closer && ascii_among(line.at[i], "=:"))
            return i;
        if (!ascii_is_space(line.at[i]))
            last = line.at[i];
    }
    return line.size;
}

static bool read_line(Arena *arena, Str line, bool of_table, SolutionCell *cell) {
    size_t open = 0;
    while (open < line.size && !ascii_among(line.at[open], "([=:"))
        open++;
    const bool bracketed = ascii_among(str_at(line, open), "([");
    const size_t sign = bracketed ? find_sign(line, open, line.at[open] == '(' ? ')' : ']') : open;
    if (sign == line.size)
        return false;
    *cell = (SolutionCell){.row = str_trim(str_slice(line, 0, open))};
    VEC_PUSH(arena, cell->entries, (Entry){.text = str_slice(line, sign + 1, line.size)});
    if (!bracketed)
        return !of_table && str_among_any_case(cell->row, "nullable");
    Str inside = str_trim(str_slice(line, open + 1, sign));
    inside.size--;
    cell->column = str_trim(inside);
    if (!of_table)
        return str_among_any_case(cell->row, "first follow");
    const size_t comma = str_find(inside, 0, ",");
    if (comma == inside.size)
        return false;
    cell->row = str_trim(str_slice(inside, 0, comma));
    cell->column = str_trim(str_slice(inside, comma + 1, inside.size));
    return true;
}

void answer_read_lines(Arena *arena, Str text, bool of_table, Solution *answer) {
    Job *job = arena_job(arena);
    const Source *source = source_new(arena, "answer", unicode_fold_text(arena, text));
    for (int32_t number = 1; number <= source->lines.count; number++) {
        const Str line = str_trim(source_line_text(source, number));
        SolutionCell cell;
        job_charge(job, 8 + 2 * (int64_t)line.size);
        if (!line.size || line.at[0] == '#')
            continue;
        if (read_line(arena, line, of_table, &cell)) {
            VEC_PUSH(arena, answer->cells, cell);
            continue;
        }
        const size_t start = (size_t)(line.at - source->text.at);
        report_error(job, (Place){source, span_of(start, start + line.size)}, "invalid_answer", "write a line as %s",
                     of_table ? "`M[A, a] = A -> a B`, `ACTION[0, a] = s3` or `GOTO[0, A] = 1`"
                              : "`FIRST(A) = { a, b }`, `FOLLOW(A) = { a, $ }` or `nullable = { A, B }`");
    }
    diagnostics_stop_on_errors(job);
}
