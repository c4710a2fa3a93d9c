/* Runs a command under limits, and writes what it cost to a file: seconds, seconds of processor time, peak kilobytes
 * and exit status.
 *
 * usage: launch REPORT PROCESSOR_SECONDS COMMAND...
 *
 * A process inherits the peak memory of the one that starts it, and Python takes longer to start one than a small
 * grammar takes to compile. Hence this small go-between. */
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int argc, char **argv) {
    if (argc < 4) {
        fputs("usage: launch REPORT PROCESSOR_SECONDS COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    const rlim_t bytes = (rlim_t)4 << 30, seconds = strtoul(argv[2], NULL, 10);
    if (setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) ||
        setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds}))
        return EXIT_FAILURE;
    struct rusage usage;
    pid_t child;
    int status;
    const double start = now();
    if (posix_spawn(&child, argv[3], NULL, NULL, argv + 3, environ) || wait4(child, &status, 0, &usage) < 0)
        return EXIT_FAILURE;
    const double end = now();
    FILE *report = fopen(argv[1], "w");
    if (!report)
        return EXIT_FAILURE;
    fprintf(report, "%f %f %ld %d\n", end - start, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
            usage.ru_maxrss, WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status));
    return fclose(report) ? EXIT_FAILURE : EXIT_SUCCESS;
}
