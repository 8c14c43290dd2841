% Where an exact intersection would need a constraint for counts that neither operand names.
%
% r ⊑ s gives (≥n r) ⊑ (≥n s) for every n. The other operand may agree on a whole range of counts
% without having r ⊑ s: because r cannot reach them, or because it brings more values of s.
%
% Out: uncounted(R)  the result covers only the named counts of R

#include "operands.lp".

% [across]
across(X,Y) :- twin(X,Y).

% [across-back]
across(Y,X) :- twin(X,Y).

% [one-sided] The other operand has r ⊑ s, and this one has not.
lacks(R,S) :- across(R,R2), subrole(R2,S2), across(S2,S), not subrole(R,S),
              not empty_role(R), not empty_role(R2).

% [beyond-maximum] (≥n r) ⊑ ⊥ ⟹ (≥m r) ⊑ (≥m s) for every m ≥ n
uncounted(R) :- lacks(R,_), at_least(E,_,R), empty(E), across(E,E2), not empty(E2).

% [between-counts] (≥n r) ⊑ (≥m s) ⟹ (≥k r) ⊑ (≥k s) for n ≤ k ≤ m
uncounted(R) :- lacks(R,S), at_least(E,N,R), reach(E,F), at_least(F,M,S), N < M.

#show uncounted/1.
