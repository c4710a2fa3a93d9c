/* Runs an endpoint in this process, and prints its answer as text or as JSON. */
#include "cli/direct.h"

#include <errno.h>
#include <stdio.h>

#include "api/fields.h"
#include "api/rows.h"
#include "base/encoding.h"
#include "cli/layout.h"

typedef struct {
    const Arguments *arguments;
    const Presentation *presentation;
    Call call;
    Gap gap;
    Buffer out, complaints;
} Run;

static const char *shown_path(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static Request make_request(const Arguments *arguments, const Endpoint *endpoint) {
    Arena *arena = arguments->job->arena;
    const Str body = argument_file(arguments, arguments->operands.at[0]);
    VEC(Option) options = {0};
    if (arguments->operands.count > 1)
        VEC_PUSH(arena, options, (Option){STR("input"), argument_file(arguments, arguments->operands.at[1])});
    for (int32_t i = 0; i < arguments->flags.count; i++) {
        const Option flag = arguments->flags.at[i];
        if (str_among(flag.name, "json output max-memory max-seconds max-steps"))
            continue;
        Buffer name = buffer_new(arena);
        for (size_t k = 0; k < flag.name.size; k++)
            buffer_add_byte(&name, (char)(flag.name.at[k] == '-' ? '_' : flag.name.at[k]));
        VEC_PUSH(arena, options,
                 (Option){buffer_text(&name), str_among(flag.name, "lexer reference")
                                                  ? argument_file(arguments, flag.value.at)
                                                  : flag.value});
    }
    return (Request){.endpoint = endpoint,
                     .body = body,
                     .options = options.at,
                     .option_count = options.count,
                     .for_people = !argument_text(arguments, "json")};
}

static void print_page(Job *job, void *context) {
    Run *run = context;
    const char *input = run->arguments->operands.count > 1 ? shown_path(run->arguments->operands.at[1]) : "input";
    job->hint = "the answer is too large; ask for fewer parts with --include";
    run->out = buffer_new(job->arena);
    run->complaints = buffer_new(job->arena);
    run->presentation->print(&(Page){&run->call, &run->out, &run->complaints, input});
}

static bool is_json_request(const Run *run) {
    const Str text = encoding_decode(run->arguments->job->arena, run->call.request->body).text;
    size_t first = 0;
    while (ascii_is_space(str_at(text, first)))
        first++;
    return str_at(text, first) == '{';
}

/* A text inside a JSON request has lines of its own, which are not the file's. */
static const char *shown_source(const Run *run, const char *source, bool in_request) {
    const char *file = shown_path(run->arguments->operands.at[0]);
    const char *other = str_among(str_from(source), "lexer reference") ? argument_text(run->arguments, source) : NULL;
    if (strcmp(source, "input") == 0 && run->arguments->operands.count > 1)
        other = run->arguments->operands.at[1];
    if (other)
        return shown_path(other);
    if (strcmp(source, in_request ? "request" : "grammar") == 0)
        return file;
    return in_request ? str_format(run->arguments->job->arena, "%s (%s)", file, source).at : source;
}

/* True if one of them is an error. */
static bool print_diagnostics(Run *run) {
    Buffer text = buffer_new(run->arguments->job->arena);
    int32_t count;
    const Diagnostic *list = diagnostics_list(&run->call.job, &count);
    const bool in_request = count && is_json_request(run);
    bool errors = false;
    for (int32_t i = 0; i < count; i++) {
        layout_diagnostic(&text,
                          list[i].source ? shown_source(run, list[i].source->name, in_request)
                                         : shown_path(run->arguments->operands.at[0]),
                          &list[i]);
        errors |= list[i].severity == SEVERITY_ERROR;
    }
    stream_put(stderr, buffer_text(&text));
    return errors;
}

/* The file is opened only now, so that a failed run leaves an earlier one as it was. */
static void deliver(Run *run, Str answer) {
    const char *path = argument_text(run->arguments, "output");
    if (!path || strcmp(path, "-") == 0 || run->call.status != JOB_OK) {
        stream_put(stdout, answer);
        fflush(stdout);
        return;
    }
    FILE *file = fopen(path, "wb");
    const bool written = file && (!answer.size || fwrite(answer.at, 1, answer.size, file) == answer.size);
    if ((file && fclose(file) != 0) || !written) {
        const char *cause = strerror(errno);
        fprintf(stderr, "rightmost: cannot write %s: %s\n", quote(run->arguments->job, str_from(path)), cause);
        run->call.status = JOB_REFUSED;
    }
}

static void answer_in_text(Run *run) {
    Call *call = &run->call;
    if (call->status == JOB_OK)
        call->status = job_try(&call->job, print_page, run);
    const bool explained = print_diagnostics(run);
    if (call->status == JOB_OK) {
        deliver(run, (Str){run->out.at, run->out.size});
        stream_put(stderr, (Str){run->complaints.at, run->complaints.size});
    } else if (!explained) {
        char message[sizeof call->job.message * 2];
        call_describe_failure(call, message, sizeof message);
        fprintf(stderr, "rightmost: %s\n", message);
    }
}

static void answer_in_json(Run *run) {
    Reply reply = call_reply(&run->call);
    if (run->gap.rows && run->call.status == JOB_OK)
        gap_print(&run->gap, reply.body, stdout);
    else
        deliver(run, reply.body);
    reply_release(&reply);
}

int direct_run(Arguments *arguments, const Presentation *presentation) {
    const JobLimits limits = argument_limits(arguments);
    Request request = make_request(arguments, presentation->endpoint);
    Run run = {.arguments = arguments, .presentation = presentation};
    request.gap = argument_text(arguments, "output") ? NULL : &run.gap;
    call_run(&run.call, &request, limits);
    if (argument_text(arguments, "json"))
        answer_in_json(&run);
    else
        answer_in_text(&run);
    const int status = run.call.status != JOB_OK ? EXIT_ERROR
                       : presentation->status    ? presentation->status(run.call.result)
                                                 : EXIT_FINE;
    call_destroy(&run.call);
    return status;
}

static Str unescape_query(Arena *arena, Str text) {
    Buffer plain = buffer_new(arena);
    for (size_t i = 0; i < text.size; i++) {
        const int32_t high = ascii_hex_value(str_at(text, i + 1)), low = ascii_hex_value(str_at(text, i + 2));
        const bool escaped = text.at[i] == '%' && high != NONE && low != NONE;
        buffer_add_byte(&plain, (char)(escaped ? high * 16 + low : text.at[i] == '+' ? ' ' : text.at[i]));
        i += escaped ? 2 : 0;
    }
    return buffer_text(&plain);
}

static int run_request(Arguments *arguments) {
    Arena *arena = arguments->job->arena;
    const Str target = str_from(arguments->operands.at[0]);
    const size_t path_end = str_find(target, 0, "?");
    const Str path = str_format(arena, "%s%.*s", str_starts(target, "/") ? "" : "/", (int)path_end, target.at);
    VEC(Option) options = {0};
    for (size_t start = path_end + 1, end; start < target.size; start = end + 1) {
        const Str pair = str_slice(target, start, end = str_find(target, start, "&"));
        const size_t cut = str_find(pair, 0, "=");
        if (cut)
            VEC_PUSH(arena, options,
                     (Option){unescape_query(arena, str_slice(pair, 0, cut)),
                              unescape_query(arena, str_slice(pair, cut + (cut < pair.size), pair.size))});
    }
    const JobLimits limits = argument_limits(arguments);
    Request request = {.endpoint = endpoint_find(path.at), .options = options.at, .option_count = options.count};
    if (!request.endpoint) {
        Reply reply = reply_error("not_found", str_format(arena, "%s is no endpoint", quote(arguments->job, path)).at);
        stream_put(stdout, reply.body);
        reply_release(&reply);
        return EXIT_ERROR;
    }
    request.body = argument_file(arguments, "-");
    Run run = {.arguments = arguments};
    request.gap = &run.gap;
    call_run(&run.call, &request, limits);
    answer_in_json(&run);
    call_destroy(&run.call);
    return run.call.status == JOB_OK ? EXIT_FINE : EXIT_ERROR;
}

const Command request_command = {
    .name = "request",
    .operands = "/PATH < request.json",
    .summary = "answer one request as the daemon would",
    .flags = (const Flag[]){LIMIT_FLAGS, {0}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_request,
};
