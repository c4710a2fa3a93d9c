/* Strings that know their size, a buffer to build them in, and UTF-8. */
#pragma once

#include <stdarg.h>
#include <string.h>

#include "base/vec.h"

/* Borrowed bytes; they may hold NULs and need not end in one. `at` is NULL where a string is absent. */
typedef struct {
    const char *at;
    size_t size;
} Str;

#define STR(literal) ((Str){"" literal, sizeof(literal) - 1})

static inline Str str_from(const char *string) {
    return (Str){string, strlen(string)};
}

static inline Str str_slice(Str text, size_t start, size_t end) {
    return (Str){text.at + start, end - start};
}

static inline bool str_equal(Str a, Str b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.at, b.at, a.size) == 0);
}

static inline bool str_is(Str text, const char *string) {
    return str_equal(text, str_from(string));
}

static inline bool str_starts(Str text, const char *prefix) {
    const size_t size = strlen(prefix);
    return text.size >= size && memcmp(text.at, prefix, size) == 0;
}

/* The byte at `index`, or 0 past either end. */
static inline char str_at(Str text, size_t index) {
    return (char)(index < text.size ? text.at[index] : 0);
}

/* The first place at or after `from` where `needle` stands, or the size of `text`. */
size_t str_find(Str text, size_t from, const char *needle);

/* Without the ASCII white space at either end. */
Str str_trim(Str text);

/* Whether `word` is one of the `words`, which spaces separate. */
bool str_among(Str word, const char *words);
bool str_among_any_case(Str word, const char *words);

/* The results of these end in a NUL that their size leaves out. */
Str str_copy(Arena *arena, Str text);
Str str_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

/* For messages: in backquotes, cut short if long, with control characters escaped. */
const char *str_quote(Arena *arena, Str text);

static inline bool ascii_is_digit(int32_t c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_upper(int32_t c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool ascii_is_lower(int32_t c) {
    return c >= 'a' && c <= 'z';
}

static inline bool ascii_is_letter(int32_t c) {
    return ascii_is_upper(c) || ascii_is_lower(c);
}

static inline bool ascii_is_word(int32_t c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_';
}

static inline bool ascii_is_space(int32_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool ascii_among(int32_t c, const char *characters) {
    const size_t count = strlen(characters);
    bool found = false;
    /* The characters are mostly a literal, so this becomes a few comparisons. */
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++)
        found |= c == characters[i];
    return found && c > 0 && c < 0x80;
}

static inline int32_t ascii_lower(int32_t c) {
    return ascii_is_upper(c) ? c + 'a' - 'A' : c;
}

/* NONE for any other character. */
int32_t ascii_hex_value(int32_t c);

/* How many bytes at the start are ASCII. */
size_t ascii_prefix(Str text);

enum { REPLACEMENT_CHARACTER = 0xFFFD, LAST_CODE_POINT = 0x10FFFF };

/* The code point at `*offset`, which moves past it. A byte that starts none gives NONE and is passed. */
int32_t utf8_next(Str text, size_t *offset);

/* The size of the longest prefix that is well-formed. */
size_t utf8_valid_size(Str text);

int32_t utf8_length(Str text);

enum { LONGEST_NUMBER = 20 };

/* In decimal, with no NUL. Returns the end of what it wrote. */
static inline char *text_put_number(char *at, uint64_t number) {
    char *end = at + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > at; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

typedef struct {
    Arena *arena;
    char *at;
    size_t size, capacity;
} Buffer;

static inline Buffer buffer_new(Arena *arena) {
    return (Buffer){.arena = arena};
}

void buffer_grow(Buffer *buffer, size_t more);

/* Where the next `more` bytes go. The caller adds what it wrote to `size`. */
static inline char *buffer_reserve(Buffer *buffer, size_t more) {
    if (buffer->size + more >= buffer->capacity)
        buffer_grow(buffer, more);
    return buffer->at + buffer->size;
}

static inline void buffer_add(Buffer *buffer, Str text) {
    if (text.size)
        memcpy(buffer_reserve(buffer, text.size), text.at, text.size);
    buffer->size += text.size;
}

static inline void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, str_from(string));
}

static inline void buffer_add_byte(Buffer *buffer, char byte) {
    *buffer_reserve(buffer, 1) = byte;
    buffer->size++;
}

void buffer_add_int(Buffer *buffer, int64_t value);
void buffer_add_code_point(Buffer *buffer, int32_t code_point);
void buffer_add_repeated(Buffer *buffer, char byte, int64_t count);

/* Control characters and broken bytes become C escapes, so the text is safe on a terminal or in a log. */
void buffer_add_visible(Buffer *buffer, Str text);

void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vformat(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The content, followed by a NUL; good until the buffer next grows. */
Str buffer_text(Buffer *buffer);
