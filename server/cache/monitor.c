/* The cache's log. A full disk fails every write, and must not fill the log as well. */
#include "cache/monitor.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { QUIET_SECONDS = 300 };

static bool is_news(Monitor *monitor, const char text[MONITOR_LINE_BYTES]) {
    const double now = job_now();
    bool news = true;
    pthread_mutex_lock(&monitor->lock);
    for (size_t i = 0; i < MONITOR_LINES; i++)
        news &= strcmp(monitor->lines[i].text, text) != 0 || now > monitor->lines[i].time + QUIET_SECONDS;
    if (news) {
        memcpy(monitor->lines[monitor->next_line].text, text, MONITOR_LINE_BYTES);
        monitor->lines[monitor->next_line].time = now;
        monitor->next_line = (monitor->next_line + 1) % MONITOR_LINES;
    }
    pthread_mutex_unlock(&monitor->lock);
    return news;
}

PRINTF_LIKE(2, 0) static void log_line(Monitor *monitor, const char *format, va_list arguments) {
    char text[MONITOR_LINE_BYTES] = "";
    vsnprintf(text, sizeof text, format, arguments);
    /* SQLite's messages quote the schema, which in a damaged file may be any bytes. */
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    if (!is_news(monitor, text))
        return;
    if (monitor->log)
        monitor->log(text);
    else
        fprintf(stderr, "cache: %s\n", text);
}

void monitor_note(Monitor *monitor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    log_line(monitor, format, arguments);
    va_end(arguments);
}

void monitor_fault(Monitor *monitor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    log_line(monitor, format, arguments);
    va_end(arguments);
    monitor->faults++;
}
