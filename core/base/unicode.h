/* What Unicode characters mean in a grammar: which are letters or blanks, and which only look different. */
#pragma once

#include "base/text.h"

enum { FOLD_MOST = 4 };

/* Letters, digits and the marks on them, in any script, and the underscore. */
bool unicode_is_word(int32_t c);
bool unicode_is_letter(int32_t c);
bool unicode_is_upper(int32_t c);

/* Whether `c` is what remains of a character that a wrong encoding or a font of symbols has lost. */
bool unicode_is_lost(int32_t c);

/* The Latin letter that a Cyrillic or Greek one cannot be told from; any other character itself. */
int32_t unicode_latin_twin(int32_t c);

/* The plain characters that `c` stands for when a slide, a word processor or an input method supplied it: ASCII for
 * full-width forms, mathematical letters, ligatures, dashes, curly quotes and odd spaces; none for invisible ones.
 * Any other character stands for itself. Returns how many there are. */
int32_t unicode_fold(int32_t c, int32_t folded[FOLD_MOST]);

/* The text with each character folded, in composed form. May borrow `text`. */
Str unicode_fold_text(Arena *arena, Str text);

/* Whether normalisation leaves `c` as it is, whatever stands before it. */
bool unicode_is_stable(int32_t c);

/* Normalization Form C. May borrow `text`. */
Str unicode_compose(Arena *arena, Str text);

/* The columns that the text takes on a terminal. */
int32_t unicode_width(Str text);
