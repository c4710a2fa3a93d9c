/* Sentences and derivations as a student reads them. */
#include "grade/exam.h"
#include "parse/derivation.h"

enum { MOST_NAME_BYTES = 80, MOST_SENTENCE_BYTES = 1000, MOST_DERIVATION_BYTES = 3000 };

void say(Exam *exam, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&exam->feedback, format, arguments);
    va_end(arguments);
}

static void say_cut(Exam *exam, Str text, size_t most) {
    size_t size = text.size > most ? most : text.size;
    while (size && (str_at(text, size) & 0xC0) == 0x80)
        size--;
    job_charge(exam->job, 4 + (int64_t)size);
    buffer_add_visible(&exam->feedback, str_slice(text, 0, size));
    buffer_add_string(&exam->feedback, size < text.size ? "…" : "");
}

void say_name(Exam *exam, Str name) {
    say_cut(exam, name, MOST_NAME_BYTES);
}

static void say_names(Exam *exam, const Spellings *names) {
    const size_t stop = exam->feedback.size + MOST_SENTENCE_BYTES;
    int32_t said = 0;
    for (; said < names->count && exam->feedback.size < stop; said++) {
        buffer_add_repeated(&exam->feedback, ' ', said > 0);
        say_name(exam, names->at[said]);
    }
    if (said < names->count)
        say(exam, " … (%d symbols)", names->count);
    if (!names->count)
        say(exam, "ε");
}

void say_sentence(Exam *exam, const Spellings *names) {
    say(exam, "%s`", names->count ? "" : "the empty string ");
    say_names(exam, names);
    say(exam, "`");
}

static Spellings names_of(Exam *exam, const SymbolId *symbols, int32_t count) {
    Spellings names = {0};
    job_charge(exam->job, count);
    for (int32_t i = 0; i < count; i++)
        VEC_PUSH(exam->arena, names, exam->grammar->symbols[symbols[i]].name);
    return names;
}

void say_symbols(Exam *exam, const SymbolId *symbols, int32_t count) {
    const Spellings names = names_of(exam, symbols, count);
    say_sentence(exam, &names);
}

void say_sample(Exam *exam, const Sample *sample) {
    say(exam, "%s", sample->text.size ? "`" : "the empty string `ε");
    say_cut(exam, sample->text, MOST_SENTENCE_BYTES);
    say(exam, "`");
}

void say_derivation(Exam *exam, const Tree *tree) {
    const Derivation derivation = derivation_of(exam->arena, exam->grammar, tree, DERIVATION_LEFTMOST);
    const size_t stop = exam->feedback.size + MOST_DERIVATION_BYTES;
    int32_t said = 0;
    for (; said < derivation.forms.count && exam->feedback.size < stop; said++) {
        const Range form = derivation.forms.at[said];
        const Spellings names = names_of(exam, derivation.symbols.at + form.first, form.count);
        say(exam, "%s", said ? " ⇒ " : "\n  ");
        say_names(exam, &names);
    }
    if (said <= derivation.rules.count)
        say(exam, " ⇒ … (%d steps in all)", derivation.rules.count);
}

void say_tally(Exam *exam, int32_t wrong, int32_t total, const char *things) {
    exam->mark.passed = !wrong;
    exam->share = total > wrong ? (double)(total - wrong) / total : 0;
    if (wrong)
        say(exam, "%d of %d %s %s wrong.", wrong, total, things, wrong == 1 ? "is" : "are");
    else
        say(exam, "All %s are right.", things);
}
