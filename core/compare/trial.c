/* Tries a claimed inclusion on a few words. It steers the search for a proof, and is no part of any proof. */
#include "compare/system.h"

enum { LONGEST_WORD = 63, LONGEST_SAMPLE = 14, MOST_SAMPLES = 24, ROUNDS = 6, MIXED_TRIALS = 6 };

static int32_t length_of(const System *system, Form form) {
    return form_cell(system, form).length;
}

/* A word of the form, or NONE if a symbol has no sample yet or it is too long. The symbol at `place` takes its sample
 * `choice`; the others their shortest, or with `random` any. */
static Form word_of(System *system, Form form, int32_t place, int32_t choice, uint64_t *random) {
    Form parts[LONGEST_WORD], word = EMPTY_FORM;
    int32_t count = 0, length = 0;
    for (; form != EMPTY_FORM; form = form_cell(system, form).tail, count++) {
        const IntVec *samples = &form_head(system, form)->samples;
        if (!samples->count || count == LONGEST_WORD)
            return NONE;
        parts[count] = samples->at[count == place                      ? choice
                                   : random && random_below(random, 2) ? random_below(random, samples->count)
                                                                       : 0];
        length += length_of(system, parts[count]);
    }
    while (length <= LONGEST_WORD && count)
        word = form_join(system, parts[--count], word);
    return length <= LONGEST_WORD ? word : NONE;
}

/* True if it is a new shortest one. */
static bool add_sample(System *system, Member *member, Form word) {
    IntVec *samples = &member->samples;
    job_charge(system->job, 4 + samples->count);
    for (int32_t i = 0; i < samples->count && word != NONE; i++)
        word = samples->at[i] == word ? NONE : word;
    if (word == NONE)
        return false;
    VEC_PUSH(system->arena, *samples, word);
    if (samples->count > 1 && length_of(system, word) >= length_of(system, samples->at[0]))
        return false;
    VEC_LAST(*samples) = samples->at[0];
    samples->at[0] = word;
    return true;
}

/* A word for every rule, and then some at random. */
void system_sample(System *system) {
    uint64_t random = 0;
    for (Letter letter = 0; letter < system->letter_count; letter++)
        VEC_PUSH(system->arena, system->symbols.at[letter].samples, form_prepend(system, letter, EMPTY_FORM));
    for (int32_t round = 0, shorter = true; round < ROUNDS; round += !shorter) {
        const bool mixing = !shorter;
        shorter = false;
        for (int32_t i = 0; i < system->order.count; i++) {
            Member *member = &system->symbols.at[system->order.at[i]];
            for (int32_t k = 0; k < member->rules.count && !(mixing && member->samples.count >= MOST_SAMPLES); k++) {
                const Form word = word_of(system, member->rules.at[k], NONE, 0, mixing ? &random : NULL);
                if (!mixing || (word != NONE &&
                                length_of(system, word) <= length_of(system, member->samples.at[0]) + LONGEST_SAMPLE))
                    shorter |= add_sample(system, member, word);
            }
        }
    }
}

/* A bit for each length of a prefix of the word that the form derives. Those of all its tails must be known. */
static uint64_t match_form(const System *system, Form form, const Form *tails) {
    uint64_t ends = 1;
    for (; form != EMPTY_FORM && ends; form = form_cell(system, form).tail) {
        uint64_t next = 0;
        for (; ends; ends &= ends - 1) {
            const int32_t start = __builtin_ctzll(ends);
            job_charge(system->job, 1);
            next |= tails[start] == EMPTY_FORM
                        ? 0
                        : system->matches.at[tails[start]][form_cell(system, form).head] << start;
        }
        ends = next;
    }
    return ends;
}

static void learn(System *system, const Form *tails) {
    const Letter letter = form_cell(system, tails[0]).head;
    uint64_t *matches = system->matches.at[tails[0]] = ARENA_NEW(system->arena, uint64_t, system->symbols.count);
    job_charge(system->job, system->order.count);
    matches[letter] = 2;
    for (int32_t i = 0; i < system->order.count; i++) {
        const Member *member = &system->symbols.at[system->order.at[i]];
        if (!bitset_has(setpool_get(system->sets, member->first), letter))
            continue;
        for (int32_t k = 0; k < member->rules.count; k++)
            matches[system->order.at[i]] |= match_form(system, member->rules.at[k], tails);
    }
}

static bool derives(System *system, Form word, const Form *forms, int32_t count) {
    if (word == NONE)
        return true;
    const int32_t length = length_of(system, word);
    Form tails[LONGEST_WORD + 1] = {word};
    job_charge(system->job, length);
    for (int32_t i = 0; i < length; i++)
        tails[i + 1] = form_cell(system, tails[i]).tail;
    while (system->matches.count < system->cells.count)
        VEC_PUSH(system->arena, system->matches, NULL);
    for (int32_t i = length - 1; i >= 0; i--)
        if (!system->matches.at[tails[i]])
            learn(system, tails + i);
    for (int32_t i = 0; i < count; i++)
        if (match_form(system, forms[i], tails) >> length & 1)
            return true;
    return false;
}

/* The form's shortest word, each other sample of each of its symbols in that, and a few mixtures. */
static IntVec list_trials(System *system, Form form) {
    uint64_t random = (uint64_t)form;
    IntVec words = {0};
    VEC_PUSH(system->arena, words, word_of(system, form, NONE, 0, NULL));
    for (Form rest = form; rest != EMPTY_FORM; rest = form_cell(system, rest).tail)
        for (int32_t choice = 1; choice < form_head(system, rest)->samples.count; choice++)
            VEC_PUSH(system->arena, words,
                     word_of(system, form, length_of(system, form) - length_of(system, rest), choice, NULL));
    for (int32_t i = 0; i < MIXED_TRIALS && length_of(system, form) > 1; i++)
        VEC_PUSH(system->arena, words, word_of(system, form, NONE, 0, &random));
    return words;
}

bool system_seems_included(System *system, Form form, const Form *forms, int32_t count) {
    while (system->trials.count <= form)
        VEC_PUSH(system->arena, system->trials, (Range){0});
    if (!system->trials.at[form].count) {
        /* Most claims fail on the first word, and then the others are not worth making. */
        if (!derives(system, word_of(system, form, NONE, 0, NULL), forms, count))
            return false;
        const IntVec words = list_trials(system, form);
        system->trials.at[form] = (Range){system->words.count, words.count};
        ints_append(system->arena, &system->words, words.at, words.count);
    }
    Form *words = system->words.at + system->trials.at[form].first;
    for (int32_t i = 0; i < system->trials.at[form].count; i++) {
        const Form word = words[i];
        if (derives(system, word, forms, count))
            continue;
        /* A word that told once is likely to tell again. */
        words[i] = words[0];
        words[0] = word;
        return false;
    }
    return true;
}
