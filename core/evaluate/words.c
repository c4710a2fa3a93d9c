/* Splits C code into words. */
#include "evaluate/words.h"

#include "read/code.h"

enum { WORDS_AHEAD = 4, STEPS_PER_WORD = 200 };

static size_t skip_name(Str text, size_t offset) {
    while (ascii_is_word(str_at(text, offset)))
        offset++;
    return offset;
}

static size_t skip_qualified_name(Str text, size_t start) {
    static const char *const qualifiers[] = {"std::", "Math.", "System.out.", "System.err."};
    for (int32_t i = 0; i < COUNT_OF(qualifiers); i++)
        if (str_starts(str_slice(text, start, text.size), qualifiers[i]))
            return skip_name(text, start + strlen(qualifiers[i]));
    return skip_name(text, start);
}

static size_t skip_number(Str text, size_t offset) {
    for (;; offset++) {
        const char c = str_at(text, offset);
        if (!ascii_is_word(c) && c != '.' && !(ascii_among(c, "+-") && ascii_among(text.at[offset - 1], "eE")))
            return offset;
    }
}

static size_t skip_past(Job *job, Str text, size_t offset, const char *closer) {
    const size_t found = str_find(text, offset, closer);
    job_charge(job, (int64_t)(found - offset));
    return found + (found < text.size);
}

/* From just past the `$` or `@`. */
static size_t skip_reference(Job *job, Str text, size_t offset) {
    if (str_at(text, offset) == '<')
        offset = skip_past(job, text, offset, ">");
    if (str_at(text, offset) == '[')
        return skip_past(job, text, offset, "]");
    if (str_at(text, offset) == '$')
        return offset + 1;
    return skip_name(text, offset + (str_at(text, offset) == '-'));
}

static size_t skip_sign(Str text, size_t start) {
    for (size_t size = 3; size > 1; size--)
        if (start + size <= text.size && ascii_among(text.at[start + 1], "<>=&|+-") &&
            str_among(str_slice(text, start, start + size),
                      "<<= >>= << >> <= >= == != && || ++ -- -> += -= *= /= %= &= |= ^="))
            return start + size;
    utf8_next(text, &start);
    return start;
}

static CodeWord read_word(const Code *code, size_t start) {
    const Str text = code->text;
    const char c = text.at[start];
    const WordKind kind = ascii_is_digit(c) || (c == '.' && ascii_is_digit(str_at(text, start + 1))) ? WORD_NUMBER
                          : ascii_is_word(c)                                                         ? WORD_NAME
                          : c == '\''                                                                ? WORD_CHARACTER
                          : c == '"'                                                                 ? WORD_STRING
                          : ascii_among(c, "$@")                                                     ? WORD_REFERENCE
                                                                                                     : WORD_SIGN;
    const size_t end = kind == WORD_NUMBER      ? skip_number(text, start)
                       : kind == WORD_NAME      ? skip_qualified_name(text, start)
                       : kind == WORD_REFERENCE ? skip_reference(code->job, text, start + 1)
                       : kind == WORD_SIGN      ? skip_sign(text, start)
                                                : code_skip_piece(code, start);
    return (CodeWord){kind, span_of(start, end), str_slice(text, start, end)};
}

const CodeWord *words_split(Arena *arena, const Source *source, Span span) {
    const size_t end = (size_t)int_min(span.end, (int32_t)source->text.size);
    const Code code = {arena_job(arena), str_slice(source->text, 0, end), false};
    VEC(CodeWord) words = {0};
    for (size_t offset = (size_t)span.start; offset < end;) {
        if (ascii_is_space(code.text.at[offset]) || code_skip_comment(&code, offset) > offset) {
            offset = code_skip_piece(&code, offset);
            continue;
        }
        job_charge(code.job, STEPS_PER_WORD);
        VEC_PUSH(arena, words, read_word(&code, offset));
        offset = (size_t)VEC_LAST(words).span.end;
    }
    for (int32_t i = 0; i < WORDS_AHEAD; i++)
        VEC_PUSH(arena, words, (CodeWord){WORD_END, span_of(end - (end > 0), end), STR("")});
    return words.at;
}
