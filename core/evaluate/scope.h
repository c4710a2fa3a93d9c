/* What the code of a Yacc file declares around its actions: the types of values, and names. */
#pragma once

#include "evaluate/number.h"
#include "evaluate/words.h"
#include "grammar/grammar.h"

typedef enum {
    MEANING_NONE,
    MEANING_TYPE,     /* `number.type` */
    MEANING_CONSTANT, /* `number` */
    MEANING_OWN,      /* a macro or a function of the file's, or a name with two meanings */
} MeaningKind;

typedef struct {
    MeaningKind kind;
    Number number;
} Meaning;

typedef struct {
    Interner names; /* a name's number is its index in `meanings` */
    VEC(Meaning) meanings;
} Meanings;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Meanings names, members; /* the members are those of the union */
    bool tagged;             /* each symbol has the type of its own <tag> */
    bool declared;           /* the file says what type values have */
    bool long_double;        /* that type was met, and taken for `double` */
    NumberType assumed;      /* where none is declared */
} Scope;

Scope *scope_new(Arena *arena, const Grammar *grammar);

Meaning scope_find(const Scope *scope, Str name);

/* Reads a type's name, if one stands there, and any `*` after it. */
bool scope_take_type(Scope *scope, const CodeWord **word, NumberType *type);

/* The type of a value with this tag, which may be absent. */
NumberType scope_type_of_tag(Scope *scope, Str tag);
