/* The tokens of JSON (RFC 8259), for json.y. */
%option noyywrap noinput nounput nodefault yylineno

%{
#include "json.tab.h"
%}

DIGIT     [0-9]
INTEGER   -?(0|[1-9]{DIGIT}*)
FRACTION  \.{DIGIT}+
EXPONENT  [eE][-+]?{DIGIT}+
ESCAPE    \\(["\\/bfnrt]|u[[:xdigit:]]{4})
PLAIN     [^"\\\x00-\x1f]

%%

[ \t\r\n]+                        ;
true                              return TRUE;
false                             return FALSE;
null                              return NUL;
{INTEGER}{FRACTION}?{EXPONENT}?   { return NUMBER; }
\"({PLAIN}|{ESCAPE})*\"           { return STRING; }
[][{}:,]                          { return yytext[0]; }
.                                 { return YYUNDEF; }
