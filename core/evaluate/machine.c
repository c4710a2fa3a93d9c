/* Runs the program of an action. What is no number spreads to all that is computed from it. */
#include "evaluate/machine.h"

typedef struct {
    Evaluator *evaluator;
    const Instruction *instruction;
    int32_t next;
    Run run;
    bool halted;
} Machine;

static Value gap_here(const Machine *machine) {
    return (Value){.gap = GAP_CODE, .node = machine->evaluator->node, .instruction = machine->next - 1};
}

static void halt(Machine *machine, Value cause) {
    machine->run.result = cause;
    machine->run.assigned = machine->halted = true;
}

static void check(Machine *machine, Fault fault, NumberType type) {
    if (fault)
        halt(machine, evaluator_report_fault(machine->evaluator, fault, type, machine->instruction));
}

/* NULL for a place below the bottom of the parser's stack. */
static Value *find_cell(Machine *machine, Cell cell) {
    Evaluator *evaluator = machine->evaluator;
    if (cell.kind == CELL_STACK)
        return cell.index < evaluator->stack.count ? &evaluator->stack.at[evaluator->stack.count - 1 - cell.index].value
                                                   : NULL;
    return cell.kind == CELL_LOCAL ? &evaluator->locals.at[cell.index] : &machine->run.result;
}

static Value load(Machine *machine, Cell cell) {
    const Value *stored = find_cell(machine, cell);
    if (!stored || !cell.type || (!stored->gap && !stored->number.type))
        return gap_here(machine);
    Value value = *stored;
    if (value.loose && (type_is_real(cell.type) || !type_is_real(value.number.type)))
        check(machine, number_convert(&value.number, cell.type), cell.type);
    value.loose = false;
    return value.gap || value.number.type == cell.type ? value : gap_here(machine);
}

static void convert(Machine *machine, Value *value, NumberType type) {
    const Number before = value->number;
    if (value->gap)
        return;
    if (!type) {
        *value = gap_here(machine);
        return;
    }
    check(machine, number_convert(&value->number, type), type);
    if (machine->instruction->kind == DO_STORE && !number_equal(before, value->number))
        evaluator_report_assumption(machine->evaluator);
}

static void store(Machine *machine, Cell cell, Value *value) {
    convert(machine, value, cell.type);
    Value *place = find_cell(machine, cell);
    if (place && !machine->halted)
        *place = *value;
    machine->run.assigned |= cell.kind == CELL_RESULT;
}

static bool leaves_remainder(Number a, Number b) {
    return !type_is_real(a.type) && !type_is_real(b.type) && !number_apply(&a, OPERATOR_REMAINDER, b) && a.whole;
}

/* An operator or a function. */
static void compute(Machine *machine) {
    Evaluator *evaluator = machine->evaluator;
    const Instruction *instruction = machine->instruction;
    const bool call = instruction->kind == DO_CALL;
    const Value right = call && instruction->function->arity == 1 ? (Value){0} : VEC_POP(evaluator->operands);
    Value *left = &VEC_LAST(evaluator->operands);
    if (left->gap || right.gap) {
        *left = left->gap ? *left : right;
    } else if (call) {
        job_charge(evaluator->job, 32);
        check(machine, function_apply(instruction->function, &left->number, right.number), instruction->function->type);
    } else {
        const NumberType type = type_of_result(instruction->operation, left->number.type, right.number.type);
        if (instruction->operation == OPERATOR_DIVIDE && leaves_remainder(left->number, right.number))
            evaluator_report_assumption(evaluator);
        check(machine, number_apply(&left->number, instruction->operation, right.number), type);
    }
}

static void branch(Machine *machine, Value condition) {
    if (condition.gap && machine->instruction->bypass == NONE)
        halt(machine, condition);
    else if (condition.gap)
        machine->next = machine->instruction->bypass;
    else if (!number_is_true(condition.number))
        machine->next = machine->instruction->target;
}

static void step(Machine *machine) {
    Evaluator *evaluator = machine->evaluator;
    const Instruction *instruction = machine->instruction;
    switch (instruction->kind) {
    case DO_PUSH:
        VEC_PUSH(evaluator->arena, evaluator->operands, (Value){.number = instruction->number});
        break;
    case DO_PUSH_OTHER:
        VEC_PUSH(evaluator->arena, evaluator->operands, gap_here(machine));
        break;
    case DO_LOAD:
        VEC_PUSH(evaluator->arena, evaluator->operands, load(machine, instruction->cell));
        break;
    case DO_STORE:
        store(machine, instruction->cell, &VEC_LAST(evaluator->operands));
        break;
    case DO_POP:
        evaluator->operands.count--;
        break;
    case DO_POP_UNDER:
        evaluator->operands.count--;
        VEC_LAST(evaluator->operands) = evaluator->operands.at[evaluator->operands.count];
        break;
    case DO_CONVERT:
        convert(machine, &VEC_LAST(evaluator->operands), instruction->number.type);
        break;
    case DO_APPLY:
    case DO_CALL:
        compute(machine);
        break;
    case DO_JUMP:
        machine->next = instruction->target;
        break;
    case DO_JUMP_UNLESS:
        branch(machine, VEC_POP(evaluator->operands));
        break;
    case DO_DELIVER:
        machine->run.delivered = VEC_LAST(evaluator->operands);
        machine->run.delivers = true;
        break;
    case DO_GIVE_UP:
        halt(machine, gap_here(machine));
        break;
    case DO_FAIL:
        halt(machine, evaluator_report_failure(evaluator, instruction));
        break;
    case DO_STOP:
        machine->run.stopped = machine->halted = true;
        break;
    }
}

Run machine_run(Evaluator *evaluator, const Program *program, Value result) {
    Machine machine = {.evaluator = evaluator, .run.result = result};
    job_charge(evaluator->job, 4 * (int64_t)program->code.count + program->local_count);
    evaluator->operands.count = evaluator->locals.count = 0;
    for (int32_t i = 0; i < program->local_count; i++)
        VEC_PUSH(evaluator->arena, evaluator->locals, (Value){0});
    while (!machine.halted && machine.next < program->code.count) {
        machine.instruction = &program->code.at[machine.next++];
        step(&machine);
    }
    /* An earlier line's number must not pass for that of a line which was cut short. */
    if (machine.halted && !machine.run.stopped && program->delivers && !machine.run.delivers) {
        machine.run.delivered = machine.run.result;
        machine.run.delivers = true;
    }
    return machine.run;
}
