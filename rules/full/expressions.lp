% Class expressions in the constraint graph: the arcs that each has by its form alone.
%
% Out: arc(E,F), free_disjoint(E,F), empty(E)  see ../graph.lp and ../emptiness.lp
%      own_value(X,R,W)  X ⊑ ∃R.W by its form, where W is all that is known of the value
%      idle(E)           E is a (≥1 r) that follows only from what says more about the value

#include "facts.lp".
#include "../emptiness.lp".
#include "properties.lp".
#defined inferred_arc/2.  % inferred_arc(E,F): E ⊑ F, as an earlier run of infer.lp found

% [inferred] e ⊑ f
arc(E,F) :- inferred_arc(E,F).

% [some-value] ∃r.D ⊑ (≥1 r)
arc(X,F) :- some(X,R,_), at_least(F,1,R).

% [first-conjunct] e ⊓ f ⊑ e
arc(X,E) :- both(X,E,_).

% [second-conjunct] e ⊓ f ⊑ f
arc(X,F) :- both(X,_,F).

% [first-member] e ⊑ e ⊔ f
arc(E,U) :- either(U,E,_).

% [second-member] f ⊑ e ⊔ f
arc(F,U) :- either(U,_,F).

% [weaker-form] As in (≥2 r.D) ⊑ ∃r.D.
arc(X,E) :- weaker(X,E).

% [complement] ¬e ⊑ ¬e
opposes(X,E) :- negation(X,E).

% [only-excludes] ∀r.D ⊑ ¬∃r.¬D
opposes(X,Y) :- dual(X,Y).

% [opposition]
free_disjoint(E,F) :- opposes(E,F).

% [opposition-reversed]
free_disjoint(F,E) :- opposes(E,F).

% [witness] ∃r.D ⊑ ∃r.(D ⊓ (≥1 r⁻))
own_value(X,R,W) :- witness(X,W), some(X,R,_).

% [any-witness] (≥1 r) ⊑ ∃r.(≥1 r⁻)
own_value(E,R,F) :- at_least(E,1,R), opposite(E,F).

% [idle]
idle(E) :- at_least(E,1,_), not right(E).

% [empty-filler] x ⊑ ∃r.w, w ⊑ ⊥ ⟹ x ⊑ ⊥
empty(X) :- own_value(X,_,W), empty(W), witness(X,W).
