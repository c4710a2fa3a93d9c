/* Times two generated parsers on the token numbers of standard input, where 0 ends each sentence. Prints the least
 * processor time of each, in nanoseconds a token. Fails if one rejects a sentence, or their actions differ. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_TOKENS = 1 << 22, ROUNDS = 40 };

int ours_parse(void);
int theirs_parse(void);
extern int ours_lval, theirs_lval;

unsigned checksum;
static int tokens[MOST_TOKENS], count, next;

int ours_lex(void) {
    return ours_lval = tokens[next++];
}

int theirs_lex(void) {
    return theirs_lval = tokens[next++];
}

void ours_error(const char *message) {
    fprintf(stderr, "token %d: %s\n", next, message);
    exit(1);
}

void theirs_error(const char *message) {
    ours_error(message);
}

static double time_of(int (*parse)(void)) {
    const clock_t start = clock();
    for (next = 0, checksum = 0; next < count;)
        parse();
    return (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / count;
}

int main(void) {
    for (char word[16]; count < MOST_TOKENS && scanf("%15s", word) == 1;)
        tokens[count++] = (int)strtol(word, NULL, 10);
    double least[2] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        const double ours = time_of(ours_parse);
        const unsigned our_checksum = checksum;
        const double theirs = time_of(theirs_parse);
        if (!count || checksum != our_checksum)
            return 1;
        least[0] = !round || ours < least[0] ? ours : least[0];
        least[1] = !round || theirs < least[1] ? theirs : least[1];
    }
    printf("%f %f\n", least[0], least[1]);
    return 0;
}
