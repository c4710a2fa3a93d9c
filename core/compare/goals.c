/* Searches for a proof: each goal takes the first step that can still work, and takes another when a premise fails. */
#include "compare/goals.h"

enum { WIDEST_COVER = 200 };

int32_t prover_cover(Prover *prover, IntVec *forms) {
    int32_t kept = 0;
    ints_sort(prover->job, forms->at, forms->count);
    for (int32_t i = 0; i < forms->count; i++)
        if (!kept || forms->at[i] != forms->at[kept - 1])
            forms->at[kept++] = forms->at[i];
    return intern_add_ints(&prover->covers, forms->at, forms->count = kept);
}

IntVec prover_forms(Prover *prover, int32_t cover) {
    int32_t count;
    const Form *forms = intern_get_ints(&prover->covers, cover, &count);
    return (IntVec){arena_copy(prover->arena, forms, (size_t)count * sizeof *forms), count, count};
}

/* Long forms go first, since it is they that keep a proof from closing. */
void prover_drop_needless(Prover *prover, IntVec *forms, Form wanted) {
    int32_t longest = 0;
    for (int32_t i = 0; i < forms->count; i++)
        longest = int_max(longest, form_cell(prover->system, forms->at[i]).length);
    for (int32_t length = longest; length > (wanted == NONE ? 1 : NONE); length--) {
        job_charge(prover->job, forms->count);
        for (int32_t i = forms->count - 1; i >= 0; i--) {
            const Form form = forms->at[i];
            if (form_cell(prover->system, form).length != length || form == wanted)
                continue;
            forms->at[i] = VEC_LAST(*forms);
            VEC_LAST(*forms) = form;
            forms->count -= forms->count > 1 && system_seems_included(prover->system, wanted == NONE ? form : wanted,
                                                                      forms->at, forms->count - 1);
        }
    }
}

int32_t prover_thin_cover(Prover *prover, IntVec *forms) {
    const int32_t cover = prover_cover(prover, forms);
    if (prover->tactic == TACTIC_DERIVATIVES || forms->count < 2 || forms->count > WIDEST_COVER)
        return cover;
    while (prover->thinned.count <= cover)
        VEC_PUSH(prover->arena, prover->thinned, NONE);
    if (prover->thinned.at[cover] != NONE)
        return prover->thinned.at[cover];
    prover_drop_needless(prover, forms, NONE);
    const int32_t thinned = prover_cover(prover, forms);
    return prover->thinned.at[cover] = thinned;
}

static GoalState first_look(Prover *prover, Claimed claim) {
    int32_t count, longest = form_cell(prover->system, claim.form).length;
    const Form *forms = intern_get_ints(&prover->covers, claim.cover, &count);
    job_charge(prover->job, count);
    for (int32_t i = 0; i < count; i++) {
        if (forms[i] == claim.form)
            return GOAL_JUSTIFIED;
        longest = int_max(longest, form_cell(prover->system, forms[i]).length);
    }
    if (claim.form == EMPTY_FORM || longest > prover->longest_form)
        return GOAL_FAILED;
    if (prover->tactic == TACTIC_DERIVATIVES)
        return GOAL_OPEN;
    return count <= WIDEST_COVER && system_seems_included(prover->system, claim.form, forms, count) ? GOAL_OPEN
                                                                                                    : GOAL_FAILED;
}

bool prover_need(Prover *prover, Form form, int32_t cover, int32_t marks) {
    const Claimed claim = {form, cover, marks};
    const int32_t goal = intern_add(&prover->claims, &claim, sizeof claim);
    job_charge(prover->job, 8);
    if (goal == prover->goals.count) {
        VEC_PUSH(prover->arena, prover->goals, (Goal){.state = first_look(prover, claim)});
        if (form_cell(prover->system, form).length == 1 && VEC_LAST(prover->goals).state == GOAL_OPEN)
            VEC_PUSH(prover->arena, prover->lemmas[form_cell(prover->system, form).head], goal);
    }
    VEC_PUSH(prover->arena, prover->premises, goal);
    return prover->goals.at[goal].state != GOAL_FAILED;
}

static bool stands(const Prover *prover, const Goal *goal) {
    job_charge(prover->job, 2 + goal->premises.count);
    for (int32_t i = goal->premises.first; i < goal->premises.first + goal->premises.count; i++)
        if (prover->goals.at[prover->premises.at[i]].state == GOAL_FAILED)
            return false;
    return goal->state == GOAL_JUSTIFIED;
}

static void justify(Prover *prover, int32_t index) {
    const int32_t first = prover->premises.count;
    const bool found = prover_find_step(prover, prover_claim(prover, index));
    prover->goals.at[index].state = found ? GOAL_JUSTIFIED : GOAL_FAILED;
    prover->goals.at[index].premises = (Range){first, found ? prover->premises.count - first : 0};
}

/* Walks over all that the root needs. If it meets no failure, what it walked over is a proof. */
static bool walk(Prover *prover, int32_t root, int32_t visit, IntVec *queue) {
    bool whole = true;
    queue->count = 0;
    VEC_PUSH(prover->arena, *queue, root);
    prover->goals.at[root].visit = visit;
    for (int32_t i = 0; i < queue->count && whole; i++) {
        if (prover->goals.at[queue->at[i]].state != GOAL_FAILED && !stands(prover, &prover->goals.at[queue->at[i]]))
            justify(prover, queue->at[i]);
        const Goal goal = prover->goals.at[queue->at[i]];
        whole = goal.state == GOAL_JUSTIFIED;
        for (int32_t k = goal.premises.first; k < goal.premises.first + goal.premises.count; k++) {
            Goal *premise = &prover->goals.at[prover->premises.at[k]];
            if (premise->visit != visit)
                VEC_PUSH(prover->arena, *queue, prover->premises.at[k]);
            premise->visit = visit;
        }
    }
    return whole;
}

void match_prove(Match *match, Shape shape, Tactic tactic, int32_t slack, bool shown[2]) {
    Arena *arena = arena_new(match->job);
    System *system = system_new(arena, match, shape);
    system = system && system_rank(system) ? system : NULL;
    Prover prover = {.job = match->job,
                     .arena = arena,
                     .system = system,
                     .tactic = tactic,
                     .covers = intern_new(arena),
                     .claims = intern_new(arena)};
    IntVec queue = {0};
    prover.lemmas = ARENA_NEW(arena, IntVec, system ? system->symbols.count : 0);
    if (system && tactic != TACTIC_DERIVATIVES)
        system_sample(system);
    for (int32_t side = 0, visit = 0; system && side < 2; side++) {
        Form other = form_prepend(system, system->starts[!side], EMPTY_FORM);
        prover.longest_form = system->longest_rule + slack;
        prover_need(&prover, form_prepend(system, system->starts[side], EMPTY_FORM),
                    prover_cover(&prover, &(IntVec){&other, 1, 1}), 0);
        const int32_t root = VEC_LAST(prover.premises);
        while (!shown[side] && prover.goals.at[root].state != GOAL_FAILED) {
            shown[side] = walk(&prover, root, ++visit, &queue);
            /* With derivatives alone there is never another step to take. */
            if (tactic == TACTIC_DERIVATIVES)
                break;
        }
    }
    arena_release(arena);
}
