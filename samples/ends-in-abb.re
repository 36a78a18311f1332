# Words that end in abb
%regex (a|b)*abb

%accepts abb babb
%rejects ε ab abba
