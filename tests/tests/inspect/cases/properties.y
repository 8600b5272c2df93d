%tree
%token NAME "name" NUMBER "number"
%trivia COMMENT
%fallback NAME "get" "set"
%describe value "a value"

%lexer {
[\ \n]+ => (continue);
"#".*   => (Token::COMMENT);
[a-z]+  => (Token::NAME);
[0-9]+  => (Token::NUMBER);
}

%%

program   : statement* ;
statement : "get" NAME:name ';'                 -> Get
          | "set" NAME:name '=' value:value ';' -> Set
          | error ';'
          ;
value     : NAME | NUMBER | '(' value ')' ;
