// Grammars that several tests use. The numbers are those of Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition.

/** Grammar 4.1. */
export const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id';

/** Grammar 4.28. */
export const PREDICTIVE = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

/** Grammar 4.3, which is ambiguous. */
export const OPERATORS = 'E -> E + E | E * E | ( E ) | id';

/** Grammar 4.67. */
export const DANGLING_ELSE = 'S -> i S e S | i S | a';

/** A Yacc file and its Lex file, whose tokens no built-in pattern would scan. */
export const SUMS_Y = `%token DIGITS PLUS
%%
/* Adds up. */
sum : sum PLUS DIGITS { $$ = $1 + $3; }
    | DIGITS
    ;`;
export const SUMS_L = `%%
[0-9]+  return DIGITS;
"and"   return PLUS;
[ ]     ;`;

/**
 * The rules `N0 -> t0 N1`, `N1 -> t1 N2` and so on, with 50 terminals in turn. State 2i goes to 2i + 1 on `Ni` and to
 * 2i + 2 on its terminal, and state 2i + 1 reduces by rule i. So there are twice as many states as rules, and one more.
 */
export function chain(length) {
  return Array.from({ length }, (_, i) => `N${i} -> t${i % 50}${i + 1 < length ? ` N${i + 1}` : ''}`).join('\n');
}
