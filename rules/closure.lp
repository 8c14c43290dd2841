% The closure: every constraint that follows and names a chosen term on either side.
% Of an empty concept, only e ⊑ ⊥ is listed.
%
% In: see chosen.lp. Out: see result.lp.

#include "chosen.lp".
#include "reach.lp".
#include "sweep.lp".
#include "result.lp".

% [climb-from-kept]
goal(E) :- kept(E), concept(E), not empty(E).

% [obvious] (≥n r) ⊑ (≥m r) for m ≤ n goes without saying.
obvious(E,F) :- at_least(E,N,R), at_least(F,M,R), M <= N.

% [obvious-datatype] So does what OWL says of its datatypes.
obvious(E,F) :- datatype_within(E,F).

% [everything-above] e ⊑ f
result_subclass(E,F) :- reach(E,F), not obvious(E,F).

% [some-dropped] If all is kept, climbing has found everything already.
partial :- concept(E), not kept(E).

% [descend-from-kept] f ⊑ f
beneath(F,F) :- goal(F), partial.

% [descend-further] e ⊑ f, f ⊑ g ⟹ e ⊑ g
beneath(E,G) :- arc(E,F), beneath(F,G), not empty(E).

% [everything-below] e ⊑ f
result_subclass(E,F) :- beneath(E,F), not kept(E), not obvious(E,F).

% [excluded-side] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
excludes(E,G) :- goal(E), below(E,F), disjoint(F,G).

% [everything-excluded] e ⊑ ¬g, h ⊑ g ⟹ e ⊑ ¬h
result_disjoint(E,H) :- excludes(E,G), below(H,G), not empty(H), not datatype_apart(E,H).

% [every-empty] e ⊑ ⊥
result_empty(E) :- kept(E), empty(E).

% [climb-from-role]
role_goal(R) :- role_arc(R,_), not empty_role(R).

% [every-property-above] r ⊑ s
result_subproperty(R,S) :- subrole(R,S), kept(R), not empty_role(R).

% [every-property-below] r ⊑ s
result_subproperty(R,S) :- subrole(R,S), kept(S), not empty_role(R).
