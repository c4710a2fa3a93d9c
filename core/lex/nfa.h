/* Nondeterministic automata over the bytes of UTF-8, by Thompson's construction. */
#pragma once

#include "lex/charset.h"

typedef enum { NFA_EMPTY, NFA_BYTES, NFA_ACCEPT } NfaKind;

typedef struct {
    uint8_t kind;      /* an NfaKind */
    uint8_t low, high; /* NFA_BYTES */
    int32_t next;      /* or NONE */
    int32_t other;     /* NFA_EMPTY: a second way on, or NONE. NFA_ACCEPT: the rule; a lower one wins */
} NfaState;

typedef struct {
    Arena *arena;
    VEC(NfaState) states;
} Nfa;

/* Part of an automaton. Its states are those from `first` that were there when it was made. */
typedef struct {
    int32_t first, entry, exit; /* the exit is an NFA_EMPTY that leads nowhere yet */
} Fragment;

enum { UNBOUNDED = INT32_MAX };

Fragment nfa_empty(Nfa *nfa);
Fragment nfa_text(Nfa *nfa, Str text);
Fragment nfa_set(Nfa *nfa, CharSet *set);

/* `second` must have been made right after `first`. */
Fragment nfa_sequence(Nfa *nfa, Fragment first, Fragment second);
Fragment nfa_either(Nfa *nfa, Fragment first, Fragment second);

/* `newest` must be the fragment that was made last. */
Fragment nfa_repeat(Nfa *nfa, Fragment newest, int32_t least, int32_t most);

/* The fragment without its empty match. */
Fragment nfa_nonempty(Nfa *nfa, Fragment fragment);

/* Ends the fragment in an accepting state, and returns its entry. */
int32_t nfa_accept(Nfa *nfa, Fragment fragment, int32_t rule);

/* A state that leads to both; either may be NONE. */
int32_t nfa_fork(Nfa *nfa, int32_t first, int32_t second);
