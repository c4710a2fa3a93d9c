/* JSON (RFC 8259). With json.l, a program that exits with 0 if its standard input is one JSON value. */
%{
#include <stdio.h>

int yylex(void);
static void yyerror(const char *message);
%}

%token STRING "string" NUMBER "number"
%token TRUE "true" FALSE "false" NUL "null"

%%

value    : object | array | STRING | NUMBER | "true" | "false" | "null" ;

object   : '{' '}' | '{' members '}' ;
members  : member | members ',' member ;
member   : STRING ':' value ;

array    : '[' ']' | '[' elements ']' ;
elements : value | elements ',' value ;

%%

static void yyerror(const char *message) {
    extern int yylineno;
    fprintf(stderr, "line %d: %s\n", yylineno, message);
}

int main(void) {
    return yyparse();
}
