/* Starts libmicrohttpd, and stops it in the order that it needs. */
#include "http/daemon.h"

#include <errno.h>
#include <netdb.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "http/exchange.h"

enum { IDLE_SECONDS = 60, MOST_CONNECTIONS = 1000, LAST_SENDS_MILLISECONDS = 2000 };

/* NONE on failure. */
static int listen_on(const DaemonOptions *options) {
    char port[16];
    struct addrinfo *address;
    snprintf(port, sizeof port, "%d", options->port);
    const int error = getaddrinfo(options->host, port,
                                  &(struct addrinfo){.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, &address);
    if (error) {
        fprintf(stderr, "rightmost: cannot find the host %s: %s\n", options->host, gai_strerror(error));
        return NONE;
    }
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0 || setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) ||
        bind(listener, address->ai_addr, address->ai_addrlen) || listen(listener, SOMAXCONN)) {
        fprintf(stderr, "rightmost: cannot listen on %s, port %s: %s%s\n", options->host, port, strerror(errno),
                errno == EADDRINUSE ? "; choose another with --port" : "");
        if (listener >= 0)
            close(listener);
        listener = NONE;
    }
    freeaddrinfo(address);
    return listener;
}

static void announce(const DaemonOptions *options, int listener) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char port[16] = "?";
    if (getsockname(listener, (struct sockaddr *)&address, &size) == 0)
        getnameinfo((struct sockaddr *)&address, size, NULL, 0, port, sizeof port, NI_NUMERICSERV);
    printf(strchr(options->host, ':') ? "listening on http://[%s]:%s\n" : "listening on http://%s:%s\n", options->host,
           port);
    fflush(stdout);
}

/* The library aborts if it is stopped while a connection is suspended, so the pool must have resumed them all. */
static void stop(struct MHD_Daemon *daemon, Service *service) {
    MHD_quiesce_daemon(daemon);
    pool_stop(service->pool);
    for (int32_t waited = 0; waited < LAST_SENDS_MILLISECONDS && atomic_load(&service->unanswered); waited++)
        usleep(1000);
    MHD_stop_daemon(daemon);
}

static bool serve(const DaemonOptions *options, int listener, Service *service, const sigset_t *signals) {
    /* With epoll, this version of the library stalls under many ready connections. */
    struct MHD_Daemon *daemon =
        MHD_start_daemon(MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, exchange_handle,
                         service, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_NOTIFY_COMPLETED, exchange_completed,
                         service, MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_CONNECTION_LIMIT,
                         (unsigned)MOST_CONNECTIONS, MHD_OPTION_END);
    if (!daemon) {
        pool_stop(service->pool);
        return false;
    }
    announce(options, listener);
    int caught;
    sigwait(signals, &caught);
    stop(daemon, service);
    return true;
}

bool daemon_run(const DaemonOptions *options) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const int listener = listen_on(options);
    if (listener == NONE)
        return false;
    Service service = {.pool = pool_start(options->workers, options->limits),
                       .cache = cache_start((CacheOptions){.path = options->db}),
                       .flights = FLIGHTS_INITIALIZER,
                       .most_body_bytes = options->most_body_bytes};
    const bool served = service.pool && serve(options, listener, &service, &signals);
    if (!served)
        fputs("rightmost: cannot start the daemon's threads\n", stderr);
    pool_free(service.pool);
    cache_stop(service.cache);
    close(listener);
    return served;
}
