%token STRING NUMBER TRUE FALSE NUL
%%
value    : object | array
         | STRING | NUMBER
         | TRUE | FALSE | NUL ;

object   : '{' '}' | '{' members '}' ;
members  : member | members ',' member ;
member   : STRING ':' value ;

array    : '[' ']' | '[' values ']' ;
values   : value | values ',' value ;
