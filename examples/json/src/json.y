%{
use std::borrow::Cow;

use crate::Value;
%}

// A tree is dropped by recursion, so a document must not be able to make one of any depth.
%define parse.max-depth 2000
%describe value "a value"

%token OPEN_OBJECT "{" CLOSE_OBJECT "}" OPEN_ARRAY "[" CLOSE_ARRAY "]" COMMA "," COLON ":" NULL "null"
%token <bool> BOOL "boolean"
%token <&'input str> NUMBER "number"
%token <Cow<'input, str>> STRING "string"

%type <Value<'input>> value
%type <(Cow<'input, str>, Value<'input>)> member

%%

value
    : "null"                                 { Value::Null }
    | BOOL:truth                             { Value::Bool(truth) }
    | NUMBER:digits                          { Value::Number(digits) }
    | STRING:text                            { Value::String(text) }
    | "[" separated(value, ","):items "]"    { Value::Array(items) }
    | "{" separated(member, ","):members "}" { Value::Object(members) }
    ;

member
    : STRING:name ":" value:value            { (name, value) }
    ;
