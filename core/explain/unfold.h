/* Brings out the common start of rules that begin with different nonterminals. */
#pragma once

#include "ll/table.h"

/* Writes out the first nonterminal of each rule that is in a conflict by what it starts with, and left-factors the
 * result. The table's own grammar if there is no such rule. */
const Grammar *unfold_conflicts(Arena *arena, const LlTable *table, bool yacc_names);
