/* Routes a request, gathers its body, and suspends the connection while a worker answers. */
#include "http/exchange.h"

#include <stdio.h>
#include <stdlib.h>

#include "http/assets.h"
#include "version.h"

enum {
    MOST_OPTIONS = 32,
    /* A client that is still sending does not see an early 413, so a body that is too large is read on, this far. */
    MOST_DISCARDED_BYTES = 64 << 20,
};

typedef struct {
    Task task;
    struct MHD_Connection *connection;
    double started;
    const char *allow; /* for a 405 */
    const Asset *asset;
    bool submitted;
    char *body;
    size_t size, capacity; /* the size counts what was discarded too */
    Option options[MOST_OPTIONS];
} Exchange;

static Reply too_large(const Service *service) {
    char message[128];
    snprintf(message, sizeof message, "the body passed the limit of %zu bytes", service->most_body_bytes);
    return reply_error("too_large", message);
}

/* Sets the endpoint, or else the reply. */
static void route(Exchange *exchange, const char *path, const char *method) {
    const Endpoint *endpoint = endpoint_find(path);
    const bool health = strcmp(path, "/healthz") == 0;
    const Asset *asset = endpoint || health ? NULL : asset_find(path);
    if (asset && str_among(str_from(method), "GET HEAD")) {
        exchange->asset = asset;
        exchange->task.reply = (Reply){200, asset->plain, NULL, NULL};
    } else if (endpoint && strcmp(method, "POST") == 0) {
        exchange->task.request.endpoint = endpoint;
    } else if (health && str_among(str_from(method), "GET HEAD")) {
        exchange->task.reply =
            (Reply){200, STR("{\"status\":\"ok\",\"version\":\"" RIGHTMOST_VERSION "\"}\n"), NULL, NULL};
    } else if (endpoint || health || asset) {
        exchange->allow = endpoint ? "POST" : "GET, HEAD";
        exchange->task.reply = reply_error("method_not_allowed", !endpoint ? "this path takes a GET"
                                                                           : "this path takes a POST with a grammar");
    } else {
        char message[256] = "there is no such path; there are GET /healthz and POST";
        for (const Endpoint *const *known = endpoints; *known; known++)
            snprintf(message + strlen(message), sizeof message - strlen(message), " %s", (*known)->path);
        exchange->task.reply = reply_error("not_found", message);
    }
}

static void take_upload(const Service *service, Exchange *exchange, const char *upload, size_t size) {
    const size_t kept = exchange->size;
    exchange->size += size;
    if (exchange->task.reply.status)
        return;
    if (exchange->size > service->most_body_bytes) {
        exchange->task.reply = too_large(service);
        return;
    }
    if (exchange->size > exchange->capacity) {
        const size_t capacity =
            exchange->size + kept < service->most_body_bytes ? exchange->size + kept : service->most_body_bytes;
        char *body = realloc(exchange->body, capacity);
        if (!body) {
            exchange->task.reply = reply_error("busy", "the machine is out of memory");
            return;
        }
        exchange->body = body;
        exchange->capacity = capacity;
    }
    memcpy(exchange->body + kept, upload, size);
}

static enum MHD_Result add_option(void *context, enum MHD_ValueKind kind, const char *key, size_t key_size,
                                  const char *value, size_t value_size) {
    Exchange *exchange = context;
    int32_t *count = &exchange->task.request.option_count;
    (void)kind;
    if (key_size)
        exchange->options[(*count)++] = (Option){{key, key_size}, {value ? value : "", value_size}};
    /* No endpoint has so many fields, so one of these is refused anyway. */
    return *count < MOST_OPTIONS ? MHD_YES : MHD_NO;
}

static void resume(Task *task) {
    MHD_resume_connection(((Exchange *)task)->connection);
}

static void submit(Service *service, Exchange *exchange) {
    Request *request = &exchange->task.request;
    MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, add_option, exchange);
    request->body = (Str){exchange->body ? exchange->body : "", exchange->size};
    request->options = exchange->options;
    request->cache = service->cache;
    request->flights = &service->flights;
    exchange->task.done = resume;
    exchange->submitted = true;
    atomic_fetch_add(&service->unanswered, 1);
    MHD_suspend_connection(exchange->connection);
    pool_submit(service->pool, &exchange->task);
}

/* The body stays the exchange's, which outlives the response. */
static enum MHD_Result respond(Exchange *exchange) {
    Reply *reply = &exchange->task.reply;
    const Asset *asset = exchange->asset;
    const char *codings = MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, "Accept-Encoding");
    const char *tags = MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, "If-None-Match");
    const bool gzipped = asset && asset->gzipped.at && codings && strstr(codings, "gzip");
    if (gzipped)
        reply->body = asset->gzipped;
    if (asset && tags && strstr(tags, asset->tag + 2))
        reply->status = MHD_HTTP_NOT_MODIFIED;
    struct MHD_Response *response =
        MHD_create_response_from_buffer(reply->body.size, (void *)reply->body.at, MHD_RESPMEM_PERSISTENT);
    if (!response)
        return MHD_NO;
    MHD_add_response_header(response, "Content-Type", asset ? asset_media_type(asset) : "application/json");
    if (gzipped)
        MHD_add_response_header(response, "Content-Encoding", "gzip");
    if (asset) {
        MHD_add_response_header(response, "ETag", asset->tag);
        MHD_add_response_header(response, "Cache-Control", "no-cache");
        MHD_add_response_header(response, "Vary", "Accept-Encoding");
        MHD_add_response_header(response, "Content-Security-Policy",
                                "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; "
                                "connect-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'; "
                                "frame-ancestors 'none'");
    }
    MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
    if (exchange->allow)
        MHD_add_response_header(response, "Allow", exchange->allow);
    if (reply->status == MHD_HTTP_SERVICE_UNAVAILABLE)
        MHD_add_response_header(response, "Retry-After", "1");
    const enum MHD_Result result = MHD_queue_response(exchange->connection, (unsigned)reply->status, response);
    MHD_destroy_response(response);
    return result;
}

static enum MHD_Result begin(const Service *service, Exchange *exchange, const char *path, const char *method) {
    const char *length = MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, "Content-Length");
    const unsigned long long announced = length ? strtoull(length, NULL, 10) : 0;
    route(exchange, path, method);
    if (!exchange->task.reply.status && announced > service->most_body_bytes)
        exchange->task.reply = too_large(service);
    if (!exchange->task.reply.status)
        return MHD_YES;
    const bool waits = MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, "Expect");
    return waits || announced > service->most_body_bytes + MOST_DISCARDED_BYTES ? respond(exchange) : MHD_YES;
}

enum MHD_Result exchange_handle(void *context, struct MHD_Connection *connection, const char *path, const char *method,
                                const char *version, const char *upload, size_t *upload_size, void **state) {
    Service *service = context;
    Exchange *exchange = *state;
    (void)version;
    if (!exchange) {
        exchange = *state = calloc(1, sizeof *exchange);
        if (!exchange)
            return MHD_NO;
        exchange->connection = connection;
        exchange->started = job_now();
        return begin(service, exchange, path, method);
    }
    if (*upload_size) {
        take_upload(service, exchange, upload, *upload_size);
        *upload_size = 0;
        return exchange->size > service->most_body_bytes + MOST_DISCARDED_BYTES ? MHD_NO : MHD_YES;
    }
    if (exchange->task.reply.status)
        return respond(exchange);
    submit(service, exchange);
    return MHD_YES;
}

/* The log has nothing that a client wrote. */
void exchange_completed(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode why) {
    Service *service = context;
    Exchange *exchange = *state;
    (void)connection;
    if (!exchange)
        return;
    if (exchange->task.request.endpoint)
        fprintf(stderr, "path=%s status=%d sent=%s in=%zu out=%zu ms=%.1f\n", exchange->task.request.endpoint->path,
                exchange->task.reply.status, why == MHD_REQUEST_TERMINATED_COMPLETED_OK ? "yes" : "no", exchange->size,
                exchange->task.reply.body.size, (job_now() - exchange->started) * 1000);
    if (exchange->submitted)
        atomic_fetch_sub(&service->unanswered, 1);
    reply_release(&exchange->task.reply);
    free(exchange->body);
    free(exchange);
    *state = NULL;
}
