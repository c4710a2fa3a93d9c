/* Decides quickly that an LR table accepts a text, with no tree and without keeping the tokens. */
#pragma once

#include "lex/scanner.h"
#include "lr/table.h"
#include "parse/parse.h"

/* One serves many inputs. */
typedef struct LrRecognizer LrRecognizer;

LrRecognizer *lr_recognizer_new(Arena *arena, const LrTable *table);

/* A parse with no error and no tokens; or NULL, which leaves the verdict and its reasons to lr_parse. */
Parse *lr_recognize(LrRecognizer *recognizer, const Scanner *scanner, Str text);
