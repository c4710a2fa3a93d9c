/* Faults of a grammar that do not depend on its notation. */
#pragma once

#include "grammar/grammar.h"

/* Reports `unproductive`, `unreachable`, `cycle`, `duplicate_rule` and `unused_token`. An unproductive start symbol
 * is an error unless `may_be_empty`; the job is then refused. */
void grammar_check(Job *job, const Grammar *grammar, bool may_be_empty);
