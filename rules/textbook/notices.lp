% The graph in the words of ../sums.lp, which tells where property hierarchies leave a gap.

#include "theorem.lp".
#include "../sums.lp".

% [arc-to-negation] e ⊑ ¬f
disjoint(E,F) :- basic(E), arc(E,NF), complement(NF,F), basic(F).

% [empty-concept] e ⊑ ⊥
empty(E) :- bottom_node(E).
