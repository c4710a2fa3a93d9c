/* Runs a Flex scanner on each input among its arguments, and prints a line for each: the tokens' numbers and texts. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern FILE *yyin, *yyout;
extern char *yytext;
int yylex(void);

static void scan(const char *input) {
    yyin = tmpfile();
    yyout = fopen("/dev/null", "w");
    fputs(input, yyin);
    rewind(yyin);
    for (int token; (token = yylex()) > 0;) {
        printf(" %d:", token);
        for (const char *c = yytext; *c; c++)
            printf("%02x", (unsigned char)*c);
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    for (int i = 1, status; i < argc; i++) {
        /* A process for each input, since a scanner keeps its start condition. */
        if (fork() == 0) {
            alarm(20);
            scan(argv[i]);
            exit(EXIT_SUCCESS);
        }
        if (wait(&status) < 0 || status != 0)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
