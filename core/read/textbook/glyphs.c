/* Finds where the quotes, brackets, arrows and comments of a textbook grammar end. */
#include "read/textbook/glyphs.h"

#include "base/unicode.h"

enum { PADDING = 16, LONGEST_ANGLE = 200, LONGEST_POINTER = 200 };

Glyphs glyphs_close(Arena *arena, Str text, GlyphVec glyphs) {
    for (int32_t i = 0; i < PADDING; i++)
        VEC_PUSH(arena, glyphs, (Glyph){'\n', (int32_t)text.size});
    Glyphs closed = {arena, text, glyphs.at, glyphs.count - PADDING, 0, 0};
    for (int32_t i = 0; i < closed.count; i++) {
        closed.last_slash = glyphs_match(&closed, i, "*/") ? i : closed.last_slash;
        closed.last_parenthesis = glyphs_match(&closed, i, "*)") ? i : closed.last_parenthesis;
    }
    return closed;
}

Glyphs glyphs_new(Arena *arena, Str text) {
    GlyphVec glyphs = {0};
    VEC_RESERVE(arena, glyphs, (int64_t)text.size + PADDING);
    for (size_t offset = 0; offset < text.size;) {
        const size_t start = offset;
        int32_t folded[FOLD_MOST];
        const int32_t count = unicode_fold(utf8_next(text, &offset), folded);
        job_charge(arena_job(arena), 4);
        if (folded[0] == '\r' && str_at(text, offset) == '\n')
            offset++;
        for (int32_t i = 0; i < count; i++) {
            const int32_t c = folded[i] == '\r' ? '\n' : ascii_among(folded[i], "\f\v\x1a") ? ' ' : folded[i];
            VEC_PUSH(arena, glyphs, (Glyph){c, (int32_t)start});
        }
    }
    return glyphs_close(arena, text, glyphs);
}

bool glyphs_match(const Glyphs *glyphs, int32_t index, const char *word) {
    while (*word && glyphs->at[index].c == *word) {
        index++;
        word++;
    }
    return !*word;
}

int32_t glyphs_find(const Glyphs *glyphs, int32_t index, const char *word, bool on_line) {
    for (; index < glyphs->count && !(on_line && glyphs->at[index].c == '\n'); index++) {
        job_charge(arena_job(glyphs->arena), 1);
        if (glyphs_match(glyphs, index, word))
            return index;
    }
    return NONE;
}

int32_t glyphs_line_end(const Glyphs *glyphs, int32_t index) {
    const int32_t end = glyphs_find(glyphs, index, "\n", false);
    return end == NONE ? glyphs->count : end;
}

int32_t glyphs_skip_blanks(const Glyphs *glyphs, int32_t index) {
    for (; ascii_among(glyphs->at[index].c, " \t"); index++)
        job_charge(arena_job(glyphs->arena), 1);
    return index;
}

int32_t glyphs_seek(const Glyphs *glyphs, int32_t index, size_t offset) {
    while ((size_t)glyphs->at[index].offset < offset)
        index++;
    return index;
}

Span glyphs_span(const Glyphs *glyphs, int32_t first, int32_t end) {
    size_t last = (size_t)glyphs->at[end - 1].offset;
    if (last < glyphs->text.size)
        utf8_next(glyphs->text, &last);
    return span_of((size_t)glyphs->at[first].offset, last);
}

Str glyphs_text(const Glyphs *glyphs, int32_t first, int32_t end) {
    Buffer text = buffer_new(glyphs->arena);
    for (int32_t i = first; i < end; i++)
        buffer_add_code_point(&text, glyphs->at[i].c);
    return unicode_compose(glyphs->arena, buffer_text(&text));
}

static bool is_one_of(int32_t c, const int32_t *characters) {
    while (*characters && *characters != c)
        characters++;
    return *characters;
}

int32_t glyphs_skip_arrow(const Glyphs *glyphs, int32_t index) {
    /* The two in the private use area are what the Symbol and Wingdings fonts leave on the clipboard. */
    static const int32_t arrows[] = {0x2192, 0x27F6, 0x21A6, 0x27FC, 0x21FE, 0x2794, 0x2799,  0x279C,
                                     0x279D, 0x279E, 0x27A1, 0x2B62, 0xF0AE, 0xF0E0, 0x1F86A, 0};
    static const char *const spellings[] = {
        "->", "-->", "--->", "::==", "::=", "\\to", "\\rightarrow", "\\longrightarrow"};
    if (glyphs->at[index].c < 0x80 && !ascii_among(glyphs->at[index].c, "-:\\"))
        return 0;
    const int32_t dash = glyphs->at[index].c == '-'; /* PDFs give ⟶ as a dash and → */
    if (is_one_of(glyphs->at[index + dash].c, arrows))
        return index + dash + 1;
    for (int32_t i = 0; i < COUNT_OF(spellings); i++) {
        const int32_t end = index + (int32_t)strlen(spellings[i]);
        if (glyphs_match(glyphs, index, spellings[i]) &&
            (spellings[i][0] != '\\' || !ascii_is_lower(glyphs->at[end].c)))
            return end;
    }
    return 0;
}

static bool is_straight(const Glyphs *glyphs, int32_t index) {
    return str_at(glyphs->text, (size_t)glyphs->at[index].offset) == glyphs->at[index].c;
}

static bool ends_symbol(int32_t c) {
    return ascii_among(c, " \t\n|)]},;*+?.");
}

static int32_t find_closing_quote(const Glyphs *glyphs, int32_t index, bool straight_only) {
    const Glyph *at = glyphs->at;
    const int32_t mark = at[index].c;
    for (int32_t i = index + 1; at[i].c != '\n'; i++) {
        job_charge(arena_job(glyphs->arena), 1);
        if ((at[i].c == mark || (mark == '`' && at[i].c == '\'')) && (!straight_only || is_straight(glyphs, i)))
            return i + 1;
        /* BNF has no escapes, so '\' may be a whole literal. */
        if (at[i].c == '\\' && at[i + 1].c != '\n' &&
            !(at[i + 1].c == mark && i == index + 1 && ends_symbol(at[i + 2].c)))
            i++;
    }
    return 0;
}

int32_t glyphs_skip_quoted(const Glyphs *glyphs, int32_t index) {
    const Glyph *at = glyphs->at + index;
    if (!ascii_among(at[0].c, "'\"`"))
        return 0;
    if (at[1].c == at[0].c && at[2].c == at[0].c && ends_symbol(at[3].c))
        return index + 3;
    /* A curly quote may stand alone between straight ones; elsewhere word processors mix the two. */
    if (is_straight(glyphs, index) && !is_straight(glyphs, index + 1) && at[2].c == at[0].c)
        return find_closing_quote(glyphs, index, true);
    return find_closing_quote(glyphs, index, false);
}

int32_t glyphs_skip_angle(const Glyphs *glyphs, int32_t index, bool spaced) {
    static const int32_t openers[] = {0x27E8, 0x2329, 0x3008, 0x2039, 0},
                         closers[] = {0x27E9, 0x232A, 0x3009, 0x203A, 0};
    const Glyph *at = glyphs->at;
    const bool plain = at[index].c == '<';
    if (!plain && !is_one_of(at[index].c, openers))
        return 0;
    if (!unicode_is_letter(at[spaced || !plain ? glyphs_skip_blanks(glyphs, index + 1) : index + 1].c))
        return 0;
    for (int32_t i = index + 1; i < index + LONGEST_ANGLE && !ascii_among(at[i].c, "\n|<\""); i++) {
        job_charge(arena_job(glyphs->arena), 8);
        if (plain ? at[i].c == '>' : is_one_of(at[i].c, closers))
            return i + 1;
        if (glyphs_skip_arrow(glyphs, i))
            break;
    }
    return 0;
}

/* Whether a plain `)` closes the parenthesis at `index` on its line, before any `*)`. */
static bool closes_plainly(const Glyphs *glyphs, int32_t index) {
    const Glyph *at = glyphs->at;
    int32_t depth = 1;
    const int32_t limit = index + LONGEST_POINTER;
    for (index += 2; depth && index < limit && at[index].c != '\n' && !glyphs_match(glyphs, index, "*)"); index++) {
        job_charge(arena_job(glyphs->arena), 2);
        depth += (at[index].c == '(') - (at[index].c == ')' && !ascii_among(at[index - 1].c, "'\""));
    }
    return depth == 0;
}

int32_t glyphs_skip_block_comment(const Glyphs *glyphs, int32_t index, bool in_rule) {
    if (index < glyphs->last_slash && glyphs_match(glyphs, index, "/*")) {
        const int32_t closer = glyphs_find(glyphs, index + 2, "*/", false);
        return closer == NONE ? 0 : closer + 2;
    }
    if (index >= glyphs->last_parenthesis || !glyphs_match(glyphs, index, "(*") ||
        ascii_among(glyphs->at[glyphs_skip_blanks(glyphs, index + 2)].c, "|)"))
        return 0;
    /* It may be a pointer in parentheses: `(*E)`, `(* E)`. */
    if (in_rule && closes_plainly(glyphs, index))
        return 0;
    const bool spaced = ascii_among(glyphs->at[index + 2].c, " \t\n*");
    const int32_t closer = glyphs_find(glyphs, index + 2, "*)", in_rule && !spaced);
    return closer == NONE ? 0 : closer + 2;
}
