// All of Lua 5.4's syntax. The parser has no actions: it builds a tree, whose shape the rules give.

%{
/// Takes the rest of a long string or comment, whose `opening` bracket has just been matched. No
/// pattern can count the `=`, so only a bracket without any is matched whole.
fn take_long_bracket(lexer: &mut Lexer<'_>, opening: &str) {
    let closing = opening.replace('[', "]");
    let rest = lexer.remainder();
    let end = rest.find(&closing);
    lexer.advance(end.map_or(rest.len(), |end| end + closing.len()));
    if end.is_none() {
        lexer.error(format!("no `{closing}` closes this"));
    }
}
%}

%tree
%token NAME "name" NUMBER "number" STRING "string"
%trivia COMMENT
%hide fields
%describe expression "an expression" statement "a statement"

// A `(` after an expression always calls it, even from the next line.
%precedence NOT_CALLED
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%lexer {
// For a file that begins with a byte-order mark or a `#!` line.
%x PREAMBLE

line = [^\r\n]*;
hex = [[:xdigit:]];
exponent = [-+]? [0-9]+;
numeral = ([0-9]+ "."? [0-9]* | "." [0-9]+) ([eE] {exponent})?
        | 0 [xX] ({hex}+ "."? {hex}* | "." {hex}+) ([pP] {exponent})?;

line_escape = \\ (\r \n? | \n \r? | z [[:space:]]*);
escape = \\ ([abfnrtv\\"'0-9] | x {hex}{2} | "u{" 0* [0-7]? {hex}{1,7} "}") | {line_escape};
large_escape = \\ (25[6-9] | 2[6-9][0-9] | [3-9][0-9][0-9]);
in_double = ([^"\\\r\n] | \\ . | {line_escape})*;
in_single = ([^'\\\r\n] | \\ . | {line_escape})*;
%%
<PREAMBLE> \u{feff} | \u{feff}? "#" .*  => (yy.begin(INITIAL); Token::COMMENT);

[[:space:]]+                            => (continue);
[A-Za-z_] [A-Za-z0-9_]*                 => (Token::NAME);
{numeral}                               => (Token::NUMBER);
{numeral} [A-Za-z0-9_.]+                => (yy.error("malformed number"); Token::NUMBER);

"--[[" (?until:"]]")                    => (Token::COMMENT);
"--" "[" "="* "["                       => (take_long_bracket(yy, &yytext[2..]); Token::COMMENT);
"--" ([^\[\r\n] {line} | "[" "="* ([^=\[\r\n] {line})?)?
                                        => (Token::COMMENT);

"[[" (?until:"]]")                      => (Token::STRING);
"[" "="* "["                            => (take_long_bracket(yy, yytext); Token::STRING);
\" {in_double} {large_escape} {in_double} \" | ' {in_single} {large_escape} {in_single} '
                                        => (yy.error("a decimal escape is over 255"); Token::STRING);
\" ([^"\\\r\n] | {escape})* \" | ' ([^'\\\r\n] | {escape})* '
                                        => (Token::STRING);
\" {in_double} \" | ' {in_single} '     => (yy.error("invalid escape"); Token::STRING);
\" {in_double} | ' {in_single}          => (yy.error("unfinished string"); Token::STRING);
}

%%

// A whole file.
chunk : block:body ;

// Statements that share a scope. An empty block has no node.
block : statement*:statements return_statement?:last ;

return_statement : "return" separated(expression, ','):values ';'? -> Return ;

statement
    : ';'                                                                   -> Empty
    | separated1(variable, ','):targets '=' expressions:values              -> Assignment
    | "local" separated1(local_name, ','):names ('=' expressions:values)?   -> Local
    | call %prec NOT_CALLED
    | "function" function_name:name function_body:function                  -> NamedFunction
    | "local" "function" NAME:name function_body:function                   -> LocalFunction
    | "do" block:body "end"                                                 -> Do
    | "while" expression:condition "do" block:body "end"                    -> While
    | "repeat" block:body "until" expression:condition                      -> Repeat
    | "if" branch ("elseif" branch)* ("else" block:otherwise)? "end"        -> If
    | "for" NAME:counter '=' range "do" block:body "end"                    -> NumericFor
    | "for" names:names "in" expressions:values "do" block:body "end"       -> GenericFor
    | "break"                                                               -> Break
    | "goto" NAME:label                                                     -> Goto
    | "::" NAME:name "::"                                                   -> Label
    ;

%inline names       : separated1(NAME, ',') ;
%inline expressions : separated1(expression, ',') ;
%inline branch      : expression:conditions "then" block:bodies ;
%inline range       : expression:first ',' expression:limit (',' expression:step)? ;

local_name    : NAME:name ('<' NAME:attribute '>')? ;
function_name : separated1(NAME, '.'):path (':' NAME:method)? ;
function_body : parameters:parameters block:body "end" ;
parameters    : '(' (names:names | (names:names ',')? "...":rest)? ')' ;

expression
    : "nil"                                                 -> Nil
    | ("true" | "false")                                    -> Boolean
    | NUMBER                                                -> Number
    | "..."                                                 -> Varargs
    | string
    | table
    | prefix %prec NOT_CALLED
    | "function" function_body:function                     -> AnonymousFunction
    | unary:operator expression:operand %prec UNARY         -> Unary
    | expression:left binary:operator expression:right      -> Binary
    ;

%inline unary  : "not" | '#' | '-' | '~' ;
%inline binary : "or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==" | '|' | '~' | '&' | "<<" | ">>"
               | ".." | '+' | '-' | '*' | '/' | "//" | '%' | '^' ;

// What can be called or indexed.
%inline prefix : variable | call | parenthesised ;

variable
    : NAME                                      -> Name
    | prefix:table '.' NAME:key                 -> Member
    | prefix:table '[' expression:key ']'       -> Index
    ;

call
    : prefix:callee arguments:arguments
    | prefix:callee ':' NAME:method arguments:arguments
    ;

arguments     : '(' separated(expression, ','):values ')' | table | string ;
parenthesised : '(' expression:inner ')' ;
string        : STRING -> Text ;

table  : '{' (fields separator?)? '}' ;
fields : field:fields | fields separator field:fields ;
%inline separator : ',' | ';' ;

field
    : expression:value                              -> ListField
    | NAME:key '=' expression:value                 -> NamedField
    | '[' expression:key ']' '=' expression:value   -> KeyedField
    ;
