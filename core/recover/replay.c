/* What repairs come to: their messages, the repaired tokens and text, and the tree and trace of those. */
#include "parse/ll_parser.h"
#include "recover/mending.h"

enum { MOST_WORDED_TOKENS = 8 };

Str inserted_text(const Grammar *grammar, SymbolId terminal) {
    for (int32_t i = 0; i < grammar->declared.values.count; i++)
        if (grammar->declared.values.at[i].symbol == terminal)
            return grammar->declared.values.at[i].text;
    return grammar->symbols[terminal].literal.size ? grammar->symbols[terminal].literal
                                                   : grammar->symbols[terminal].name;
}

/* Adds the tokens that the edits from `first` on take out, or those that they put in. */
static void add_tokens(Buffer *out, const Parse *parse, const Edit *first, const Edit *end, bool taken) {
    int32_t count = 0;
    for (const Edit *edit = first; edit < end; edit++) {
        if (edit->kind == (taken ? EDIT_INSERT : EDIT_DELETE) || ++count > MOST_WORDED_TOKENS)
            continue;
        buffer_format(out, "%s%s", count > 1 ? " " : "",
                      taken ? parse_quote(out->arena, input_token_text(parse->input, edit->token))
                            : parse_describe(out->arena, parse->grammar, edit->symbol));
    }
    if (count > MOST_WORDED_TOKENS)
        buffer_format(out, " and %d more", count - MOST_WORDED_TOKENS);
}

/* Words the edits from `first` on that touch each other, and returns their end. */
static const Edit *add_stretch(Buffer *out, const Parse *parse, const Edit *first, const Edit *all_end) {
    const Edit *end = first;
    bool takes = false, puts = false;
    for (int32_t next = first->token; end < all_end && end->token == next; end++) {
        takes |= end->kind != EDIT_INSERT;
        puts |= end->kind != EDIT_DELETE;
        next += end->kind != EDIT_INSERT;
    }
    const bool junk = takes && end == first + 1 && parse->input->tokens.at[first->token].symbol == NONE;
    buffer_add_string(out, !takes ? "missing " : !puts && !junk ? "unexpected " : "");
    add_tokens(out, parse, first, end, takes);
    buffer_add_string(out, junk            ? (puts ? " is no token, and should be " : " is no token")
                           : takes && puts ? " should be "
                                           : "");
    if (takes && puts)
        add_tokens(out, parse, first, end, false);
    return end;
}

void describe_repair(const Parse *parse, ParseError *error) {
    if (!error->repair.count)
        return;
    const Edit *edit = error->repair.at, *end = edit + error->repair.count;
    Buffer out = buffer_new(parse->arena);
    if (error->skipped) {
        buffer_format(&out, "line %d: %s; no small repair was found, so the parse skips ahead",
                      input_position(parse->input, error->token).line, error->message.at);
        edit = end;
    }
    for (int32_t line = 0; edit < end; edit = add_stretch(&out, parse, edit, end)) {
        const int32_t own = edit_position(parse->input, edit).line;
        buffer_add_string(&out, out.size ? ", and " : "");
        if (own != line)
            buffer_format(&out, "line %d: ", line = own);
    }
    error->message = buffer_text(&out);
}

/* Goes through all edits in order. */
typedef struct {
    const Parse *parse;
    int32_t error, edit;
} EditCursor;

/* The next edit, or NULL. */
static const Edit *peek_edit(EditCursor *cursor) {
    const ParseError *errors = cursor->parse->errors.at;
    while (cursor->error < cursor->parse->errors.count && cursor->edit == errors[cursor->error].repair.count) {
        cursor->error++;
        cursor->edit = 0;
    }
    return cursor->error < cursor->parse->errors.count ? &errors[cursor->error].repair.at[cursor->edit] : NULL;
}

/* A step of the recovery, and the repaired input's token that it comes before. */
typedef struct {
    int32_t before;
    Step step;
} Remark;

typedef VEC(Remark) Remarks;

/* The texts of inserted tokens follow the input's own. */
static Input *repaired_input(const Parse *parse, Remarks *remarks) {
    Arena *arena = parse->arena;
    Input *input = parse->input, *repaired = ARENA_NEW(arena, Input, 1);
    Buffer text = buffer_new(arena);
    VEC(Position) positions = {0};
    EditCursor cursor = {parse, 0, 0};
    buffer_add(&text, input->text);
    for (int32_t token = 0; token < input->tokens.count;) {
        const Edit *edit = peek_edit(&cursor);
        job_charge(arena_job(arena), 4);
        if (!edit || edit->token != token) {
            VEC_PUSH(arena, repaired->tokens, input->tokens.at[token]);
            VEC_PUSH(arena, positions, input_position(input, token++));
            continue;
        }
        const int32_t before = repaired->tokens.count, start = (int32_t)text.size;
        if (cursor.edit++ == 0)
            VEC_PUSH(arena, *remarks,
                     (Remark){before,
                              {STEP_ERROR, input->tokens.at[parse->errors.at[cursor.error].token].symbol, NONE, NONE}});
        if (edit->kind != EDIT_INSERT)
            VEC_PUSH(arena, *remarks, (Remark){before, {STEP_DISCARD, input->tokens.at[token++].symbol, NONE, NONE}});
        if (edit->kind == EDIT_DELETE)
            continue;
        buffer_add(&text, inserted_text(parse->grammar, edit->symbol));
        text_check_size(arena_job(arena), buffer_text(&text));
        VEC_PUSH(arena, *remarks, (Remark){before, {STEP_INSERT, edit->symbol, NONE, NONE}});
        VEC_PUSH(arena, repaired->tokens, (Token){edit->symbol, start, (int32_t)text.size});
        VEC_PUSH(arena, positions, edit_position(input, edit));
    }
    *repaired = (Input){.arena = arena,
                        .text = buffer_text(&text),
                        .tokens = repaired->tokens,
                        .positions = positions.at,
                        .inserted_size = text.size - input->text.size};
    return repaired;
}

void replay_repairs(Recoverer *recoverer, Parse *parse) {
    if (!parse->wants.tree && !parse->wants.trace)
        return;
    Remarks remarks = {0};
    parse->leaves = repaired_input(parse, &remarks);
    const Parse *plain = recoverer->lr ? lr_parse(parse->arena, recoverer->lr, parse->leaves, parse->wants)
                                       : ll_parse(parse->arena, recoverer->ll, parse->leaves, parse->wants);
    parse->tree = plain->tree;
    parse->trace.count = 0;
    for (int32_t i = 0, taken = 0, remark = 0; i < plain->trace.count; i++) {
        while (remark < remarks.count && remarks.at[remark].before <= taken)
            parse_trace(parse, remarks.at[remark++].step);
        parse_trace(parse, plain->trace.at[i]);
        taken += plain->trace.at[i].kind == STEP_SHIFT || plain->trace.at[i].kind == STEP_MATCH;
    }
}

/* A space keeps two tokens from running into one; brackets and separators need none. */
static void add_apart(Buffer *out, Str text) {
    const char last = str_at(out->size ? buffer_text(out) : STR(" "), out->size ? out->size - 1 : 0);
    buffer_add_repeated(out, ' ',
                        text.size && !ascii_is_space(last) && !ascii_is_space(text.at[0]) &&
                            !ascii_among(last, "([{") && !ascii_among(text.at[0], ")]},;"));
    buffer_add(out, text);
}

Str recover_repaired_text(Arena *arena, const Parse *parse) {
    const Input *input = parse->input;
    Buffer out = buffer_new(arena);
    EditCursor cursor = {parse, 0, 0};
    size_t copied = 0;
    bool edited = !input->scanned; /* since the last of the input's own text */
    for (int32_t token = 0; token < input->tokens.count;) {
        const Edit *edit = peek_edit(&cursor);
        const Token *own = &input->tokens.at[token];
        const bool applies = edit && edit->token == token, removes = applies && edit->kind != EDIT_INSERT;
        const size_t end = token == input_length(input) ? input->text.size : (size_t)(removes ? own->start : own->end);
        job_charge(arena_job(arena), 4);
        if ((!applies || removes || token == 0) && !(applies && token == input_length(input))) {
            (edited ? add_apart : buffer_add)(&out, str_slice(input->text, copied, applies ? (size_t)own->start : end));
            copied = applies && !removes ? (size_t)own->start : (size_t)own->end;
        }
        if (applies && edit->kind != EDIT_DELETE)
            add_apart(&out, inserted_text(parse->grammar, edit->symbol));
        edited = applies || !input->scanned;
        cursor.edit += applies;
        token += !applies || removes;
    }
    return buffer_text(&out);
}
