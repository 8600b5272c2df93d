type lexresult = int
%%
digits=[0-9]+
blank=[\ \t]
  | \n

letters=[a-z]+
%%
(* the rules *)
{letters} => (1);
