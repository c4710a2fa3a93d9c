/* Two queues of requests, each with its own threads. */
#include "http/pool.h"

#include <stdlib.h>
#include <time.h>

enum {
    FAST_STEPS = 10000000,
    FAST_BODY_BYTES = 256 << 10,
    GRACE_SECONDS = 3,
    STACK_BYTES = 4 << 20, /* jansson recurses, up to its own depth limit */
};

typedef struct {
    Pool *pool;
    Task *first, *last;
    pthread_cond_t filled;
} Lane;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t drained;
    Lane fast, slow;
    JobLimits limits;
    atomic_bool cancel;
    bool stopping;
    int32_t tasks;   /* submitted and not yet done */
    int32_t workers; /* in each lane */
    int32_t thread_count;
    pthread_t threads[];
};

/* With the lock held. */
static void enqueue(Lane *lane, Task *task) {
    task->next = NULL;
    *(lane->first ? &lane->last->next : &lane->first) = task;
    lane->last = task;
    pthread_cond_signal(&lane->filled);
}

/* False if the task outgrew the fast lane. */
static bool attempt(Pool *pool, Task *task, bool fast) {
    JobLimits limits = pool->limits;
    const bool capped = fast && (!limits.steps || limits.steps > FAST_STEPS);
    limits.steps = capped ? FAST_STEPS : limits.steps;
    task->request.hasty = capped;
    task->request.workers = pool->workers;
    Call call;
    call_run(&call, &task->request, limits);
    task->reply = call_reply(&call);
    call_destroy(&call);
    if (!capped || call.status != JOB_OUT_OF_STEPS)
        return true;
    reply_release(&task->reply);
    return false;
}

static void *work(void *context) {
    Lane *lane = context;
    Pool *pool = lane->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->stopping || pool->tasks) {
        Task *task = lane->first;
        if (!task) {
            pthread_cond_wait(&lane->filled, &pool->lock);
            continue;
        }
        lane->first = task->next;
        pthread_mutex_unlock(&pool->lock);
        const bool done = attempt(pool, task, lane == &pool->fast);
        if (done)
            task->done(task);
        pthread_mutex_lock(&pool->lock);
        if (!done)
            enqueue(&pool->slow, task);
        else if (--pool->tasks == 0)
            pthread_cond_signal(&pool->drained);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

Pool *pool_start(int32_t workers, JobLimits limits) {
    Pool *pool = malloc(sizeof *pool + 2 * (size_t)workers * sizeof(pthread_t));
    if (!pool)
        return NULL;
    *pool = (Pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                   .drained = PTHREAD_COND_INITIALIZER,
                   .fast = {.pool = pool, .filled = PTHREAD_COND_INITIALIZER},
                   .slow = {.pool = pool, .filled = PTHREAD_COND_INITIALIZER},
                   .workers = workers,
                   .limits = limits};
    pool->limits.cancel = &pool->cancel;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (pool->thread_count < 2 * workers && pthread_create(&pool->threads[pool->thread_count], &attributes, work,
                                                              pool->thread_count % 2 ? &pool->slow : &pool->fast) == 0)
        pool->thread_count++;
    pthread_attr_destroy(&attributes);
    if (pool->thread_count == 2 * workers)
        return pool;
    pool_stop(pool);
    pool_free(pool);
    return NULL;
}

void pool_submit(Pool *pool, Task *task) {
    pthread_mutex_lock(&pool->lock);
    const bool open = !pool->stopping;
    pool->tasks += open;
    if (open)
        enqueue(task->request.body.size > FAST_BODY_BYTES ? &pool->slow : &pool->fast, task);
    pthread_mutex_unlock(&pool->lock);
    if (open)
        return;
    task->reply = reply_error("busy", "the daemon is stopping");
    task->done(task);
}

void pool_stop(Pool *pool) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += GRACE_SECONDS;
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    while (pool->tasks && pthread_cond_timedwait(&pool->drained, &pool->lock, &until) == 0)
        ;
    atomic_store(&pool->cancel, true);
    while (pool->tasks)
        pthread_cond_wait(&pool->drained, &pool->lock);
    pthread_cond_broadcast(&pool->fast.filled);
    pthread_cond_broadcast(&pool->slow.filled);
    pthread_mutex_unlock(&pool->lock);
    for (int32_t i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i], NULL);
}

void pool_free(Pool *pool) {
    free(pool);
}
