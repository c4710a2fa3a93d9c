/* Proofs that one language includes another, by induction on the length of words.
 *
 * A goal claims that each word of a form is a word of one of some other forms. A proof is a set of goals in which each
 * follows from premises in the set, and it may be circular. That is sound because every step goes down in an order with
 * no infinite descent: take a shortest word that refutes a goal; then some premise is refuted by a shorter word, or by
 * that word with a first symbol of lower rank, or with the same first symbol where the premise is `bound` and the goal
 * is not. Which steps to take is guessed from sample words, but no guess can make a proof wrong. */
#pragma once

#include "compare/system.h"

typedef enum { GOAL_OPEN, GOAL_JUSTIFIED, GOAL_FAILED } GoalState;

typedef struct {
    Form form;
    int32_t cover; /* a set of forms, in the prover's */
    int32_t bound; /* its step must not be another that keeps both the word's length and the first symbol */
} Claimed;

typedef struct {
    GoalState state;
    Range premises;
    int32_t visit;
} Goal;

typedef struct {
    Job *job;
    Arena *arena;
    System *system;
    Tactic tactic;
    int32_t longest_form;
    Interner covers; /* sorted forms */
    Interner claims; /* a claim's number is its goal */
    VEC(Goal) goals;
    IntVec premises; /* those from the end of the last goal's on are being tried */
} Prover;

/* Sorts the forms, and leaves each once. */
int32_t prover_cover(Prover *prover, IntVec *forms);

IntVec prover_forms(Prover *prover, int32_t cover);

/* Adds a premise to the step that is being tried. False if it is known to fail, or looks false. */
bool prover_need(Prover *prover, Form form, int32_t cover, bool bound);

/* Finds a step for the claim whose premises have not failed, and leaves those at the end of `premises`. */
bool prover_find_step(Prover *prover, Claimed claim);
