% The domains and ranges of a global schema that is built from two operands.
%
% It has the terms and the links of both. subset.lp then finds where their hierarchies disagree.
%
% In:  operand_end(O,P,S,E)  operand O gives P the domain or range E
%      and see graph.lp, for the terms and the links of both together
% Out: global_end(P,S,E)     E is a domain or a range of P in the global schema
%      disputed(P,S)         one operand has an end that is unrelated to all those of the other

#include "graph.lp".
#defined operand_end/4.

% [contested] Operand o gives p an end that the other, n, does not, although it gives some.
contested(O,N,P,S,E) :- operand_end(O,P,S,E), operand_end(N,P,S,_), not operand_end(N,P,S,E).

% [climb-from-rivals]
goal(E) :- contested(_,_,P,S,_), operand_end(_,P,S,E).

% [narrowing] e ≺ f ⟹ the operand with e has narrowed the property, as a projection does
narrowing(P,S,E) :- contested(_,N,P,S,E), operand_end(N,P,S,F), above(E,F), not above(F,E).

% [widening] f ⪯ e ⟹ the other operand has narrowed it
widening(P,S,E) :- contested(_,N,P,S,E), operand_end(N,P,S,F), above(F,E).

% [widest-end]
global_end(P,S,E) :- operand_end(_,P,S,E), not narrowing(P,S,E).

% [dispute]
disputed(P,S) :- contested(_,_,P,S,E), not narrowing(P,S,E), not widening(P,S,E).

#show global_end/3.
#show disputed/2.
