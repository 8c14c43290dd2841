% The constraint graph, without its negated half.
%
% A path from e to ¬f always climbs from e, crosses one disjointness, and descends to ¬f along the
% duals of a climb from f. So it is enough to climb, from both ends, and meet at the disjointness.
%
% In:  visited(E)     the search has come to E
% Out: arc(E,F)       E ⊑ F in one step
%      free_arc(E,F)  an arc that needs no inclusion between concepts
%      disjoint(E,F)  E ⊑ ¬F in one step
%      free_disjoint(E,F)  one such step that nobody stated, in both orders
%      opposite(E,F)  E is (≥1 r) and F is (≥1 r⁻)

#include "facts.lp".
#include "hierarchy.lp".
#include "full/given.lp".
#defined visited/1.

% [stated-inclusion] e ⊑ f is stated
arc(E,F) :- stated_subclass(E,F).

% [fewer] m < n ⟹ (≥n r) ⊑ (≥m r)
free_arc(E,F) :- next_lower(E,F).

% [sub-property] r ⊑ s, m ≤ n ⟹ (≥n r) ⊑ (≥m s)
% m = n would do, but the grounder then joins on the count first, which pairs all roles.
free_arc(E,F) :- role_arc(R,S), at_least(E,N,R), at_least(F,M,S), M <= N.

% [free-arc] Both are arcs like any other.
arc(E,F) :- free_arc(E,F).

% [stated-disjointness] e ⊑ ¬f is stated
disjoint(E,F) :- stated_disjoint(E,F).

% [duality] e ⊑ ¬f ⟹ f ⊑ ¬e
disjoint(F,E) :- stated_disjoint(E,F).

% [free-disjointness]
disjoint(E,F) :- free_disjoint(E,F).

% [all-disjoint] e and f are in one disjoint group ⟹ e ⊑ ¬f
disjoint(E,F) :- met_in_group(E,N), met_in_group(F,N), E != F.

% [group-member] Only visited members are paired, since a group has quadratically many pairs.
met_in_group(E,N) :- stated_group(E,N), visited(E).

% [opposite] The two ends of a property.
opposite(E,F) :- at_least(E,1,R), inverse(R,S), at_least(F,1,S).
