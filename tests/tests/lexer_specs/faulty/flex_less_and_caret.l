%type u8
%option nodefault
%%
x\ny  { yy.less(2); return 1; }
ab    { yy.less(1); return 2; }
^y    return 3;
[^a]{+}[a] return 4;
