/* Where naming a definition is not the same as writing it in parentheses. */
#pragma once

#include "lex/pattern.h"

/* Flex puts no parentheses round a definition with an anchor, so at a rule's edge the anchor still is one. */
Str definitions_expose_anchors(Arena *arena, const Definitions *definitions, Str pattern);
