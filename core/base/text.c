/* Strings, buffers and UTF-8. */
#include "base/text.h"

#include <stdio.h>
#include <strings.h>
#include <utf8proc.h>

enum { QUOTED_CHARACTERS = 60, FIRST_BUFFER = 48, DOUBLING_BYTES = 1 << 22 };

Str str_trim(Str text) {
    while (text.size && ascii_is_space(text.at[0]))
        text = str_slice(text, 1, text.size);
    while (text.size && ascii_is_space(text.at[text.size - 1]))
        text.size--;
    return text;
}

size_t str_find(Str text, size_t from, const char *needle) {
    if (from >= text.size)
        return text.size;
    const char *found = memmem(text.at + from, text.size - from, needle, strlen(needle));
    return found ? (size_t)(found - text.at) : text.size;
}

/* Most words are in no list, so it skips to those that start alike. */
static bool among(Str word, const char *words, char initial, int (*compare)(const char *, const char *, size_t)) {
    for (const char *at = initial ? strchr(words, initial) : NULL; at; at = strchr(at + 1, initial))
        if ((at == words || at[-1] == ' ') && strcspn(at, " ") == word.size && compare(at, word.at, word.size) == 0)
            return true;
    return false;
}

bool str_among(Str word, const char *words) {
    return among(word, words, str_at(word, 0), strncmp);
}

bool str_among_any_case(Str word, const char *words) {
    const char initial = str_at(word, 0);
    return among(word, words, initial, strncasecmp) ||
           (ascii_is_letter(initial) && among(word, words, (char)(initial ^ ('a' ^ 'A')), strncasecmp));
}

Str str_copy(Arena *arena, Str text) {
    char *copy = arena_grow(arena, NULL, 0, text.size + 1);
    if (text.size)
        memcpy(copy, text.at, text.size);
    copy[text.size] = 0;
    return (Str){copy, text.size};
}

Str str_format(Arena *arena, const char *format, ...) {
    Buffer buffer = buffer_new(arena);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&buffer, format, arguments);
    va_end(arguments);
    return buffer_text(&buffer);
}

const char *str_quote(Arena *arena, Str text) {
    size_t end = 0;
    for (int32_t count = 0; end < text.size && count < QUOTED_CHARACTERS; count++)
        utf8_next(text, &end);
    Buffer buffer = buffer_new(arena);
    buffer_add_byte(&buffer, '`');
    buffer_add_visible(&buffer, (Str){text.at, end});
    buffer_add_string(&buffer, end < text.size ? "…`" : "`");
    return buffer_text(&buffer).at;
}

int32_t ascii_hex_value(int32_t c) {
    if (ascii_is_digit(c))
        return c - '0';
    c = ascii_lower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : NONE;
}

int32_t utf8_next(Str text, size_t *offset) {
    const unsigned char *bytes = (const unsigned char *)text.at + *offset;
    int32_t code_point = bytes[0];
    utf8proc_ssize_t size = 1;
    if (code_point >= 0x80)
        size = utf8proc_iterate(bytes, (utf8proc_ssize_t)(text.size - *offset), &code_point);
    *offset += size > 0 ? (size_t)size : 1;
    return size > 0 ? code_point : NONE;
}

size_t ascii_prefix(Str text) {
    size_t size = 0;
    for (uint64_t words[4]; size + sizeof words <= text.size; size += sizeof words) {
        memcpy(words, text.at + size, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U)
            break;
    }
    while (size < text.size && (unsigned char)text.at[size] < 0x80)
        size++;
    return size;
}

size_t utf8_valid_size(Str text) {
    size_t offset = 0;
    while (offset < text.size) {
        const size_t start = offset;
        if ((unsigned char)text.at[offset] < 0x80)
            offset += ascii_prefix(str_slice(text, offset, text.size));
        else if (utf8_next(text, &offset) == NONE)
            return start;
    }
    return offset;
}

int32_t utf8_length(Str text) {
    int32_t length = 0;
    for (size_t i = 0; i < text.size; i++)
        length += (text.at[i] & 0xC0) != 0x80;
    return length;
}

void buffer_grow(Buffer *buffer, size_t more) {
    size_t capacity = buffer->capacity + (buffer->capacity < DOUBLING_BYTES ? buffer->capacity : buffer->capacity / 4);
    if (capacity <= buffer->size + more)
        capacity = buffer->size + more + FIRST_BUFFER;
    buffer->at = arena_grow(buffer->arena, buffer->at, buffer->capacity, capacity);
    buffer->capacity = capacity;
}

void buffer_add_int(Buffer *buffer, int64_t value) {
    char *at = buffer_reserve(buffer, 1 + LONGEST_NUMBER);
    *at = '-';
    buffer->size =
        (size_t)(text_put_number(at + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value) - buffer->at);
}

void buffer_add_code_point(Buffer *buffer, int32_t code_point) {
    if (code_point >= 0 && code_point < 0x80) {
        buffer_add_byte(buffer, (char)code_point);
        return;
    }
    utf8proc_uint8_t *place = (utf8proc_uint8_t *)buffer_reserve(buffer, 4);
    const bool valid = utf8proc_codepoint_valid(code_point);
    buffer->size += (size_t)utf8proc_encode_char(valid ? code_point : REPLACEMENT_CHARACTER, place);
}

void buffer_add_repeated(Buffer *buffer, char byte, int64_t count) {
    if (count <= 0)
        return;
    memset(buffer_reserve(buffer, (size_t)count), byte, (size_t)count);
    buffer->size += (size_t)count;
}

void buffer_add_visible(Buffer *buffer, Str text) {
    for (size_t offset = 0; offset < text.size;) {
        const size_t start = offset;
        const int32_t c = utf8_next(text, &offset);
        if (c == '\n' || c == '\t' || c == '\r')
            buffer_add_string(buffer, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r");
        else if (c < ' ' || (c >= 0x7F && c < 0xA0))
            buffer_format(buffer, "\\x%02x", c == NONE ? (unsigned char)text.at[start] : (unsigned)c);
        else
            buffer_add(buffer, str_slice(text, start, offset));
    }
}

void buffer_vformat(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    vsnprintf(buffer_reserve(buffer, size), size + 1, format, arguments);
    buffer->size += size;
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

Str buffer_text(Buffer *buffer) {
    *buffer_reserve(buffer, 0) = 0;
    return (Str){buffer->at, buffer->size};
}
