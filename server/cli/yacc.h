/* The `yacc` command, whose flags are POSIX Yacc's and not this program's usual ones. */
#pragma once

#include "cli/command.h"

extern const Command yacc_command;

/* `words` start with the command's name. */
int yacc_run(Job *job, int count, char **words);
