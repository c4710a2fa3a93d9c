INT   -?(0|[1-9][0-9]*)
FRAC  \.[0-9]+
EXP   [eE][-+]?[0-9]+
ESC   \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
CHAR  [^"\\\x00-\x1f]
%%
[ \t\r\n]+           ;
true                 return TRUE;
false                return FALSE;
null                 return NUL;
{INT}{FRAC}?{EXP}?   return NUMBER;
\"({CHAR}|{ESC})*\"  return STRING;
[][{}:,]             return yytext[0];
