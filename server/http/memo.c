/* A direct-mapped table. Its entries are short-lived so that the cache still sees what is in use, and keeps it. */
#include "http/memo.h"

#include <sodium.h>
#include <stdlib.h>

enum { MOST_KEY_BYTES = 4 << 10, MOST_ANSWER_BYTES = 32 << 10, LIFE_SECONDS = 1 };

typedef struct {
    size_t size;
    uint64_t hash;
    char bytes[MOST_KEY_BYTES];
} Key;

static bool add_part(Key *key, Str part) {
    if (key->size + sizeof part.size + part.size > MOST_KEY_BYTES)
        return false;
    memcpy(mempcpy(key->bytes + key->size, &part.size, sizeof part.size), part.at, part.size);
    key->size += sizeof part.size + part.size;
    return true;
}

/* False if the request is too large. A collision costs only a miss, so the hash needs no secret. */
static bool make_key(const Task *task, Key *key) {
    static const unsigned char no_secret[crypto_shorthash_KEYBYTES];
    const Request *request = &task->request;
    key->size = 0;
    bool fits = add_part(key, str_from(request->endpoint->path)) && add_part(key, task->gzip ? STR("z") : STR("")) &&
                add_part(key, request->body);
    for (int32_t i = 0; fits && i < request->option_count; i++)
        fits = add_part(key, request->options[i].name) && add_part(key, request->options[i].value);
    unsigned char hash[crypto_shorthash_BYTES];
    crypto_shorthash(hash, (const unsigned char *)key->bytes, key->size, no_secret);
    memcpy(&key->hash, hash, sizeof key->hash);
    return fits;
}

bool memo_answer(const Memo *memo, Task *task, double now) {
    Key key;
    if (!make_key(task, &key))
        return false;
    const MemoSlot *slot = &memo->slots[key.hash % MEMO_SLOTS];
    if (now >= slot->until || !str_equal((Str){slot->bytes, slot->key_size}, (Str){key.bytes, key.size}))
        return false;
    task->reply = (Reply){.status = 200, .body = {slot->bytes + slot->key_size, slot->answer_size}};
    task->gzipped = slot->gzipped;
    return true;
}

void memo_offer(Memo *memo, const Task *task, double now) {
    const Str answer = task->reply.body;
    Key key;
    if (task->reply.status != 200 || answer.size > MOST_ANSWER_BYTES || !make_key(task, &key))
        return;
    MemoSlot *slot = &memo->slots[key.hash % MEMO_SLOTS];
    const bool repeated = slot->hash == key.hash;
    slot->hash = key.hash;
    /* The answer of one that built its table says `"cached": false`. */
    char *bytes = repeated && !task->request.built ? malloc(key.size + answer.size) : NULL;
    if (!bytes)
        return;
    memcpy(mempcpy(bytes, key.bytes, key.size), answer.at, answer.size);
    free(slot->bytes);
    *slot = (MemoSlot){key.hash, now + LIFE_SECONDS, bytes, key.size, answer.size, task->gzipped};
}

void memo_clear(Memo *memo) {
    for (int32_t i = 0; i < MEMO_SLOTS; i++)
        free(memo->slots[i].bytes);
    memset(memo, 0, sizeof *memo);
}
