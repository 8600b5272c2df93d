%{
use super::ast::{
    Dec, ExpId, ExpKind, Exps, Field, FunctionDec, Lvalue, Name, Operator, Ty, TypeDec, VariableDec,
};
use super::lexical::Literal;
%}

%param exps: &mut Exps
// A level of nesting takes fewer than ten places on the stack, so `limits` has the first word.
%define parse.max-depth 120000

%token <&'input str> ID "a name"
%token <i64> INT "an integer"
%token <Literal> STRING "a string"
%token ARRAY "array" BREAK "break" DO "do" ELSE "else" END "end" FOR "for" FUNCTION "function"
%token IF "if" IN "in" LET "let" NIL "nil" OF "of" THEN "then" TO "to" TYPE "type" VAR "var"
%token WHILE "while" ASSIGN ":=" NE "<>" LE "<=" GE ">="

%describe exp "an expression"
%describe ty "a type"

%recover repair
%value ID { "missing" }
%value INT { 0 }
%keyword "break" "nil"
%change ';' ')' -> ')' | ',' ')' -> ')' | ',' '}' -> '}' | ';' "end" -> "end" | ';' "else" -> "else"
%prefer "then" "do" "in" "end" ';' ',' ')'
%subst ":=" for '=' | '=' for ":=" | "var" for "type" | "type" for "var"

// Whatever ends in an expression reaches as far right as it can.
%precedence "then" "do" "of" ":="
%precedence "else"
%left '|'
%left '&'
%nonassoc '=' "<>" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%type <ExpId> exp statement
%type <ExpKind> kind
%type <Lvalue> lvalue selection
%type <Operator> operator
%type <(Name, ExpId)> field_value
%type <Option<Dec>> declaration
%type <Dec> dec
%type <Ty> ty
%type <Field> field
%type <Name> name annotation

%%

exp : kind:kind { exps.add(kind, @$) } ;

kind: "nil"                                             { ExpKind::Nil }
    | INT:value                                         { ExpKind::Int(value) }
    | STRING:literal                                    { ExpKind::String(literal.bytes) }
    | lvalue:place                                      { ExpKind::Lvalue(place) }
    | '-' exp:operand %prec NEGATION                    { ExpKind::Negate(operand) }
    | exp:left operator:op exp:right                    { ExpKind::Binary(left, op, @op.into(), right) }
    | lvalue:place ":=" exp:value                       { ExpKind::Assign(place, value) }
    | name:function '(' separated(exp, ','):args ')'    { ExpKind::Call(function, args) }
    | '(' separated(statement, ';'):all ')'             { ExpKind::Sequence(all) }
    | name:ty '{' separated(field_value, ','):all '}'   { ExpKind::Record(ty, all) }
    | name:ty '[' exp:size ']' "of" exp:init            { ExpKind::Array { ty, size, init } }
    | "if" exp:test "then" exp:then                     { ExpKind::If { test, then, otherwise: None } }
    | "if" exp:test "then" exp:then "else" exp:other    { ExpKind::If { test, then, otherwise: Some(other) } }
    | "while" exp:test "do" exp:body                    { ExpKind::While { test, body } }
    | "for" name:variable ":=" exp:low "to" exp:high "do" exp:body
                                                        { ExpKind::For { variable, low, high, body } }
    | "break"                                           { ExpKind::Break }
    | "let" declaration*:all "in" separated(statement, ';'):body "end"
                                                        { ExpKind::Let { decs: all.into_iter().flatten().collect(), body } }
    ;

// Inlined, so that each operator lends `exp operator exp` its own precedence.
%inline operator
    : '+' { Operator::Add } | '-'  { Operator::Sub } | '*' { Operator::Mul } | '/'  { Operator::Div }
    | '=' { Operator::Eq }  | "<>" { Operator::Ne }  | '&' { Operator::And } | '|'  { Operator::Or }
    | '<' { Operator::Lt }  | "<=" { Operator::Le }  | '>' { Operator::Gt }  | ">=" { Operator::Ge }
    ;

// `a[i]` may yet turn out to be `a[i] of e`, so its `a` must not become an lvalue first.
lvalue
    : name:variable                     { Lvalue::Variable(variable) }
    | selection
    ;

selection
    : lvalue:record '.' name:field      { Lvalue::Field(exps.read(record, @record), field) }
    | name:array '[' exp:index ']'      { Lvalue::Element(exps.read(Lvalue::Variable(array), @array), index) }
    | selection:array '[' exp:index ']' { Lvalue::Element(exps.read(array, @array), index) }
    ;

dec : "type" name:name '=' ty:ty        { Dec::Type(TypeDec { name, ty }) }
    | "var" name:name annotation?:ty ":=" exp:init
                                        { Dec::Variable(VariableDec { name, ty, init }) }
    | "function" name:name '(' separated(field, ','):params ')' annotation?:result '=' exp:body
                                        { Dec::Function(FunctionDec { name, params, result, body }) }
    ;

ty  : name:other                        { Ty::Alias(other) }
    | '{' separated(field, ','):all '}' { Ty::Record(all) }
    | "array" "of" name:element         { Ty::Array(element) }
    ;

field       : name:name annotation:ty   { Field { name, ty } } ;
field_value : name:name '=' exp:value   { (name, value) } ;
annotation  : ':' name:ty               { ty } ;
name        : ID:text                   { Name { text: text.to_owned(), span: @text.into() } } ;

// Where no repair is found, the parser skips to the next statement or declaration.
statement   : exp                  | error { exps.add(ExpKind::Nil, @$) } ;
declaration : dec:dec { Some(dec) } | error { None } ;
