// Grammars that several tests use. The numbers are those of Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition.

/** Grammar 4.1. */
export const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id';

/** Grammar 4.28. */
export const PREDICTIVE = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

/** Grammar 4.3, which is ambiguous. */
export const OPERATORS = 'E -> E + E | E * E | ( E ) | id';

/** Grammar 4.67. */
export const DANGLING_ELSE = 'S -> i S e S | i S | a';
