/* Conversions and operators, as in section 6.3 of the C standard. */
#include "evaluate/number.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *name;
    int32_t bits;
    bool is_unsigned;
} types[] = {{"?", 0, false},      {"bool", 1, true},
             {"char", 8, false},   {"unsigned char", 8, true},
             {"short", 16, false}, {"unsigned short", 16, true},
             {"int", 32, false},   {"unsigned", 32, true},
             {"long", 64, false},  {"unsigned long", 64, true},
             {"float", 0, false},  {"double", 0, false}};

const char *type_name(NumberType type) {
    return types[type].name;
}

NumberType type_common(NumberType a, NumberType b) {
    return a && b ? (NumberType)int_max(TYPE_INT, int_max((int32_t)a, (int32_t)b)) : TYPE_OTHER;
}

static bool is_shift(Operator operation) {
    return operation == OPERATOR_SHIFT_LEFT || operation == OPERATOR_SHIFT_RIGHT;
}

NumberType type_of_result(Operator operation, NumberType left, NumberType right) {
    return operation >= OPERATOR_LESS ? TYPE_INT : type_common(left, is_shift(operation) ? left : right);
}

double number_real(Number number) {
    return type_is_real(number.type)           ? number.real
           : number.type == TYPE_UNSIGNED_LONG ? (double)(uint64_t)number.whole
                                               : (double)number.whole;
}

bool number_equal(Number a, Number b) {
    return a.type && b.type && !number_apply(&a, OPERATOR_EQUAL, b) && a.whole;
}

/* An unsigned type wraps around. */
static Fault set_whole(Number *number, NumberType type, int64_t whole) {
    const int32_t bits = types[type].bits;
    if (bits < 64 && types[type].is_unsigned)
        whole &= ((int64_t)1 << bits) - 1;
    else if (bits < 64 && (whole < -((int64_t)1 << (bits - 1)) || whole >= (int64_t)1 << (bits - 1)))
        return FAULT_OVERFLOW;
    *number = (Number){type, .whole = whole};
    return FAULT_NONE;
}

Fault number_set_real(Number *number, NumberType type, double real) {
    if (isnan(real))
        return FAULT_UNDEFINED;
    if (type_is_real(type)) {
        if (fabs(real) > (type == TYPE_FLOAT ? FLT_MAX : DBL_MAX))
            return FAULT_OVERFLOW;
        *number = (Number){type, .real = type == TYPE_FLOAT ? (float)real : real};
        return FAULT_NONE;
    }
    const bool is_unsigned = types[type].is_unsigned;
    const double end = ldexp(1, types[type].bits - !is_unsigned);
    real = trunc(real);
    if (real >= end || real < (is_unsigned ? 0 : -end))
        return FAULT_OVERFLOW;
    return set_whole(number, type, is_unsigned ? (int64_t)(uint64_t)real : (int64_t)real);
}

Fault number_convert(Number *number, NumberType type) {
    if (type == TYPE_BOOL)
        return set_whole(number, type, number_is_true(*number));
    if (type_is_real(type) || type_is_real(number->type))
        return number_set_real(number, type, number_real(*number));
    if (number->type == TYPE_UNSIGNED_LONG && number->whole < 0 && !types[type].is_unsigned)
        return FAULT_OVERFLOW;
    return set_whole(number, type, number->whole);
}

static bool compare(Operator operation, Number a, Number b) {
    const int32_t order = type_is_real(a.type) ? (a.real > b.real) - (a.real < b.real)
                          : a.type == TYPE_UNSIGNED_LONG
                              ? ((uint64_t)a.whole > (uint64_t)b.whole) - ((uint64_t)a.whole < (uint64_t)b.whole)
                              : (a.whole > b.whole) - (a.whole < b.whole);
    const bool outcomes[] = {order < 0, order <= 0, (order > 0), order >= 0, order == 0, order != 0};
    return outcomes[operation - OPERATOR_LESS];
}

static Fault shift(Number *left, Operator operation, int64_t count) {
    const NumberType type = type_common(left->type, left->type);
    const int64_t whole = left->whole;
    if (count < 0 || count >= types[type].bits)
        return FAULT_UNDEFINED;
    if (operation == OPERATOR_SHIFT_RIGHT)
        return set_whole(left, type, types[type].is_unsigned ? (int64_t)((uint64_t)whole >> count) : whole >> count);
    const int64_t shifted = (int64_t)((uint64_t)whole << count);
    return !types[type].is_unsigned && shifted >> count != whole ? FAULT_OVERFLOW : set_whole(left, type, shifted);
}

static Fault divide_whole(Number *left, Operator operation, int64_t divisor) {
    const int64_t whole = left->whole;
    const bool quotient = operation == OPERATOR_DIVIDE;
    if (types[left->type].is_unsigned)
        return set_whole(
            left, left->type,
            (int64_t)(quotient ? (uint64_t)whole / (uint64_t)divisor : (uint64_t)whole % (uint64_t)divisor));
    if (divisor == -1 && whole == (left->type == TYPE_INT ? INT32_MIN : INT64_MIN))
        return FAULT_OVERFLOW;
    return set_whole(left, left->type, quotient ? whole / divisor : whole % divisor);
}

static Fault apply_whole(Number *left, Operator operation, int64_t b) {
    const int64_t a = left->whole;
    int64_t result = operation == OPERATOR_AND ? a & b : operation == OPERATOR_OR ? a | b : a ^ b;
    if (operation == OPERATOR_DIVIDE || operation == OPERATOR_REMAINDER)
        return divide_whole(left, operation, b);
    const bool wrapped = (operation == OPERATOR_ADD && __builtin_add_overflow(a, b, &result)) ||
                         (operation == OPERATOR_SUBTRACT && __builtin_sub_overflow(a, b, &result)) ||
                         (operation == OPERATOR_MULTIPLY && __builtin_mul_overflow(a, b, &result));
    return wrapped && !types[left->type].is_unsigned ? FAULT_OVERFLOW : set_whole(left, left->type, result);
}

Fault number_apply(Number *left, Operator operation, Number right) {
    if (is_shift(operation))
        return shift(left, operation, right.whole);
    /* Widening cannot fail. */
    const NumberType type = type_common(left->type, right.type);
    number_convert(left, type);
    number_convert(&right, type);
    if (operation >= OPERATOR_LESS)
        return set_whole(left, TYPE_INT, compare(operation, *left, right));
    if ((operation == OPERATOR_DIVIDE || operation == OPERATOR_REMAINDER) && !number_is_true(right))
        return FAULT_DIVISION;
    if (!type_is_real(type))
        return apply_whole(left, operation, right.whole);
    /* A double has over twice a float's digits, so rounding twice gives what float arithmetic would. */
    const double a = left->real, b = right.real;
    return number_set_real(left, type,
                           operation == OPERATOR_ADD        ? a + b
                           : operation == OPERATOR_SUBTRACT ? a - b
                           : operation == OPERATOR_MULTIPLY ? a * b
                                                            : a / b);
}

void number_add_text(Buffer *out, Number number) {
    char text[32];
    if (number.type == TYPE_UNSIGNED_LONG) {
        buffer_format(out, "%llu", (unsigned long long)number.whole);
    } else if (!type_is_real(number.type)) {
        buffer_add_int(out, number.whole);
    } else if (fabs(number.real) < 1e15 && number.real == trunc(number.real)) {
        buffer_add_int(out, (int64_t)number.real);
    } else {
        const bool single = number.type == TYPE_FLOAT;
        int digits = single ? FLT_DIG : DBL_DIG;
        do {
            job_charge(arena_job(out->arena), 100);
            snprintf(text, sizeof text, "%.*g", digits++, number.real);
        } while ((single ? strtof(text, NULL) : strtod(text, NULL)) != number.real);
        buffer_add_string(out, text);
    }
}

Fault number_read(Str text, int32_t base, Number *number) {
    enum { LONGEST = 400 };
    char digits[LONGEST + 1], *end;
    const size_t first = ascii_among(str_at(text, 0), "+-");
    const int32_t digit = ascii_hex_value(str_at(text, first + (str_at(text, first) == '.')));
    if (digit == NONE || digit >= int_max(base, 10) || text.size > LONGEST)
        return FAULT_UNDEFINED;
    memcpy(digits, text.at, text.size);
    digits[text.size] = 0;
    base = digits[first] == '0' && ascii_lower(digits[first + 1]) == 'x' ? 16 : base;
    errno = 0;
    const uint64_t size = strtoull(digits + first, &end, base);
    const bool whole = end == digits + text.size, negative = digits[0] == '-';
    if (whole && !errno && (!negative || size <= (uint64_t)INT64_MAX + 1)) {
        *number = (Number){!negative && size > INT64_MAX ? TYPE_UNSIGNED_LONG : TYPE_LONG,
                           .whole = (int64_t)(negative ? -size : size)};
        return FAULT_NONE;
    }
    if (base != 10 && (whole || base || !strpbrk(digits, ".eE")))
        return whole ? FAULT_OVERFLOW : FAULT_UNDEFINED;
    const double real = strtod(digits, &end);
    return end == digits + text.size ? number_set_real(number, TYPE_DOUBLE, real) : FAULT_UNDEFINED;
}

Number number_of_constant(Str text) {
    const bool hexadecimal = ascii_lower(str_at(text, 1)) == 'x';
    Str digits = text;
    while (digits.size && ascii_among(digits.at[digits.size - 1], hexadecimal ? "uUlL" : "uUlLfF"))
        digits.size--;
    const Str suffix = str_slice(text, digits.size, text.size);
    Number number = {0};
    if (number_read(digits, 0, &number))
        return (Number){0};
    if (type_is_real(number.type))
        return !suffix.size || (str_among(suffix, "f F") && !number_convert(&number, TYPE_FLOAT)) ? number
                                                                                                  : (Number){0};
    const bool is_unsigned = str_among_any_case(suffix, "u ul lu ull llu"), is_long = suffix.size > is_unsigned;
    if (suffix.size && !is_unsigned && !str_among_any_case(suffix, "l ll"))
        return (Number){0};
    /* It has the first type that holds it; a decimal one is unsigned only if it says so. */
    const uint64_t size = (uint64_t)number.whole;
    if (!is_long && !is_unsigned && size <= INT32_MAX)
        number.type = TYPE_INT;
    else if (!is_long && (is_unsigned || text.at[0] == '0') && size <= UINT32_MAX)
        number.type = TYPE_UNSIGNED;
    else if (is_unsigned)
        number.type = TYPE_UNSIGNED_LONG;
    return number;
}
