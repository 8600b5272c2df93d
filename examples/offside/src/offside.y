%{
use crate::ast::{Expression, Operator, Statement};
%}

%token <&'input str> NAME "name" TEXT "text"
%token <i64> NUMBER "number"
%token IF "if" ELSE "else" WHILE "while" PRINT "print" EQUAL "=="
%token OPEN "(" CLOSE ")" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_QUOTE CLOSE_QUOTE
%token NEWLINE INDENT DEDENT

%type <Vec<Statement<'input>>> program block otherwise
%type <Statement<'input>> statement
%type <Expression<'input>> exp piece

%nonassoc '<' "=="
%left '+' '-'
%left '*' '%'

// Running a program recurses on its tree.
%define parse.max-depth 200

%%

program : NEWLINE? statement*:all { all } ;
block   : ':' NEWLINE INDENT statement+:all DEDENT { all } ;

statement : NAME:name '=' exp:value NEWLINE        { Statement::Assign(name, value) }
          | "print" exp:value NEWLINE              { Statement::Print(value) }
          | "if" exp:test block:yes otherwise:no   { Statement::If(test, yes, no) }
          | "while" exp:test block:body            { Statement::While(test, body) }
          ;
otherwise : %empty { Vec::new() } | "else" block:no { no } ;

exp : NUMBER:number                     { Expression::Number(number) }
    | NAME:name                         { Expression::Variable(name) }
    | OPEN_QUOTE piece*:all CLOSE_QUOTE { Expression::Joined(all) }
    | "(" exp:inner ")"                 { inner }
    | exp:a '<' exp:b                   { Operator::Less.of(a, b) }
    | exp:a "==" exp:b                  { Operator::Equal.of(a, b) }
    | exp:a '+' exp:b                   { Operator::Add.of(a, b) }
    | exp:a '-' exp:b                   { Operator::Subtract.of(a, b) }
    | exp:a '*' exp:b                   { Operator::Multiply.of(a, b) }
    | exp:a '%' exp:b                   { Operator::Remainder.of(a, b) }
    ;
piece : TEXT:text { Expression::Text(text) } | "{" exp:inner "}" { inner } ;
