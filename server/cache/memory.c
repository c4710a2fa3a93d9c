/* A hash table, and a list in the order of use. Hits share a read lock. An entry moves up the list at most once between
 * two additions, which is all that eviction can tell apart, so repeated hits take no other lock. */
#include "cache/memory.h"

#include <sodium.h>
#include <stdlib.h>

enum { BYTES_PER_BUCKET = 2048 };

struct Memory {
    pthread_rwlock_t lock;
    pthread_mutex_t order; /* over the list, among those who share `lock` */
    Monitor *monitor;
    size_t most_bytes;
    uint64_t turn; /* how many entries were settled */
    Entry *oldest, *newest;
    unsigned char seed[crypto_shorthash_KEYBYTES]; /* so that no client can choose grammars that share a bucket */
    size_t bucket_count;
    Entry *buckets[];
};

Entry *entry_new(const CacheKey *key, const Str *pieces, int32_t count) {
    size_t size = 0;
    for (int32_t i = 0; i < count; i++)
        size += pieces[i].size;
    Entry *entry = malloc(sizeof *entry + size);
    if (!entry)
        return NULL;
    *entry = (Entry){.key = *key, .holders = 1};
    for (int32_t i = 0; i < count; entry->size += pieces[i++].size)
        if (pieces[i].size)
            memcpy(entry->data + entry->size, pieces[i].at, pieces[i].size);
    return entry;
}

void entry_drop(Entry *entry) {
    if (entry && --entry->holders == 0)
        free(entry);
}

static void drop_chain(Entry *entry) {
    for (Entry *next; entry; entry = next) {
        next = entry->chain; /* NOLINT(clang-analyzer-unix.Malloc): it takes one entry for two */
        entry_drop(entry);
    }
}

Memory *memory_new(size_t most_bytes, Monitor *monitor) {
    const size_t bucket_count = most_bytes / BYTES_PER_BUCKET + 1;
    Memory *memory = calloc(1, sizeof *memory + bucket_count * sizeof(Entry *));
    if (!memory)
        return NULL;
    *memory = (Memory){.lock = PTHREAD_RWLOCK_INITIALIZER,
                       .order = PTHREAD_MUTEX_INITIALIZER,
                       .monitor = monitor,
                       .most_bytes = most_bytes,
                       .bucket_count = bucket_count};
    crypto_shorthash_keygen(memory->seed);
    return memory;
}

void memory_free(Memory *memory) {
    for (size_t i = 0; memory && i < memory->bucket_count; i++)
        drop_chain(memory->buckets[i]);
    free(memory);
}

/* Half, so that a table never evicts the grammar that came with it. */
bool memory_takes(const Memory *memory, size_t size) {
    return sizeof(Entry) + size <= memory->most_bytes / 2;
}

/* The link to the key's entry, or the end of its bucket. */
static Entry **locate(Memory *memory, const CacheKey *key) {
    uint64_t hash;
    crypto_shorthash((unsigned char *)&hash, (const unsigned char *)key, sizeof *key, memory->seed);
    Entry **link = &memory->buckets[hash % memory->bucket_count];
    while (*link && !key_equal(&(*link)->key, key))
        link = &(*link)->chain;
    return link;
}

static void leave_list(Memory *memory, const Entry *entry) {
    *(entry->older ? &entry->older->newer : &memory->oldest) = entry->newer;
    *(entry->newer ? &entry->newer->older : &memory->newest) = entry->older;
}

static void join_list(Memory *memory, Entry *entry) {
    entry->older = memory->newest;
    entry->newer = NULL;
    *(memory->newest ? &memory->newest->newer : &memory->oldest) = entry;
    memory->newest = entry;
    entry->turn = memory->turn;
}

/* Moves the entry to `leavers`, which are dropped after the lock is: freeing a large block takes a while. */
static void take_out(Memory *memory, Entry *entry, Entry **leavers) {
    *locate(memory, &entry->key) = entry->chain;
    entry->chain = *leavers;
    *leavers = entry;
    if (entry->settled) {
        leave_list(memory, entry);
        memory->monitor->memory_bytes -= entry_bytes(entry);
    }
}

Entry *memory_find(Memory *memory, const CacheKey *key) {
    pthread_rwlock_rdlock(&memory->lock);
    Entry *entry = *locate(memory, key);
    if (entry)
        entry->holders++;
    if (entry && entry->settled && entry->turn != memory->turn) {
        pthread_mutex_lock(&memory->order);
        leave_list(memory, entry);
        join_list(memory, entry);
        pthread_mutex_unlock(&memory->order);
    }
    pthread_rwlock_unlock(&memory->lock);
    return entry;
}

bool memory_add(Memory *memory, Entry *entry) {
    Entry *leavers = NULL;
    pthread_rwlock_wrlock(&memory->lock);
    Entry *other = *locate(memory, &entry->key);
    const bool added = !other || other->settled;
    if (added && other)
        take_out(memory, other, &leavers);
    if (added) {
        entry->holders++;
        *locate(memory, &entry->key) = entry;
    }
    pthread_rwlock_unlock(&memory->lock);
    drop_chain(leavers);
    return added;
}

void memory_settle(Memory *memory, Entry *entry) {
    Monitor *monitor = memory->monitor;
    Entry *leavers = NULL;
    pthread_rwlock_wrlock(&memory->lock);
    if (memory_takes(memory, entry->size)) {
        for (; monitor->memory_bytes + entry_bytes(entry) > memory->most_bytes; monitor->memory_evictions++)
            take_out(memory, memory->oldest, &leavers);
        memory->turn++;
        join_list(memory, entry);
        entry->settled = true;
        monitor->memory_bytes += entry_bytes(entry);
    } else {
        take_out(memory, entry, &leavers);
    }
    pthread_rwlock_unlock(&memory->lock);
    drop_chain(leavers);
}
