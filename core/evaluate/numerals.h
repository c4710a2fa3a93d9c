/* How a Lex file turns the text of a token into its value. */
#pragma once

#include "lex/scanner.h"

typedef struct {
    int32_t base; /* as for `strtol` */
    bool whole;   /* it is read by a function that knows no fractions */
    Place own;    /* of an action that works the value out in some other way; else NOWHERE */
} Numeral;

/* By terminal. Where no action sets `yylval`, the text is read as a decimal number. `scanner` may be NULL. */
Numeral *numerals_find(Arena *arena, const Grammar *grammar, const Scanner *scanner);
