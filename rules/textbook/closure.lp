% The closure: every path that names a chosen term at either end, and e ⊑ ⊥ for the ⊥-nodes.

#include "results.lp".
#include "../chosen.lp".

% [by-counts-alone] (≥n r) ⊑ (≥m r) for m ≤ n goes without saying.
obvious(E,F) :- at_least(E,N,R), at_least(F,M,R), M <= N.

% [listed-path]
listed(E,F) :- basic(E), path(E,F), not bottom_node(E), not top_node(F), not obvious(E,F).

% [kept-on-left] A disjointness is also found from its other side.
result(E,F) :- listed(E,F), kept(E).

% [kept-on-right]
result(E,F) :- listed(E,F), kept(F).

% [kept-bottom-node] e ⊑ ⊥
result(E,F) :- kept(E), bottom_node(E), bottom(F).

% [kept-subproperty] r ⊑ s
result_subproperty(R,S) :- subrole(R,S), kept(R), not empty_role(R).

% [kept-superproperty] r ⊑ s
result_subproperty(R,S) :- subrole(R,S), kept(S), not empty_role(R).
