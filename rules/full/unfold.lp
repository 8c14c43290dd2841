% What the background says of basic concepts, as constraints, for the tasks that read no background.
%
% Invariant: with the stated constraints, the result has a path between two basic concepts wherever
% the graph has one. Each stretch of a path that runs through expressions becomes one constraint.
%
% In:  inferred_arc/2     see expressions.lp; the graph is complete for every basic concept
%      with_disjointness  disjointness and inclusions between properties are wanted too
% Out: see result.lp. Where it has e ⊑ ∃r.d, it lacks e ⊑ (≥1 r)

#include "expressions.lp".
#include "result.lp".
#include "../result.lp".
#defined with_disjointness/0.

% [basic-class]
basic(E) :- class(E).

% [basic-restriction]
basic(E) :- at_least(E,_,_).

% [basic-bottom]
basic(E) :- bottom(E).

% [enter-expression] e ⊑ x
passes(E,X) :- basic(E), arc(E,X), not basic(X).

% [pass-expression] e ⊑ x, x ⊑ y ⟹ e ⊑ y
passes(E,Y) :- passes(E,X), arc(X,Y), not basic(Y).

% --- Inclusions

% [unstated-arc] e ⊑ f
result_subclass(E,F) :- arc(E,F), basic(E), basic(F), not stated_subclass(E,F), not free_arc(E,F).

% [own-restriction] The relationship says this too.
own_restriction(X,F) :- some(X,R,D), class(D), witness(X,_), at_least(F,1,R).

% [leave-expression] e ⊑ x, x ⊑ f ⟹ e ⊑ f
result_subclass(E,F) :- passes(E,X), arc(X,F), basic(F), not own_restriction(X,F),
                        not stated_subclass(E,F).

% [empty-concept] e ⊑ ⊥
result_empty(E) :- basic(E), empty(E).

% --- Relationships

% [first-filler] x ⊑ ∃r.w
filler(X,R,W) :- witness(X,W), some(X,R,_).

% [wider-filler] x ⊑ ∃r.w, w ⊑ d ⟹ x ⊑ ∃r.d
filler(X,R,D) :- filler(X,R,W), not basic(W), arc(W,D).

% [unfolded-relationship] e ⊑ x, x ⊑ ∃r.d ⟹ e ⊑ ∃r.d
result_relationship(E,R,D) :- passes(E,X), filler(X,R,D), class(D), not thing(D).

% --- Disjointness and properties

% [stands-for-itself] e ⊑ e
stands(E,E) :- with_disjointness, basic(E).

% [stands-for-expression] e ⊑ x
stands(E,X) :- with_disjointness, passes(E,X).

% [unfolded-disjointness] e ⊑ x, x ⊑ ¬y, h ⊑ y ⟹ e ⊑ ¬h
result_disjoint(E,H) :- stands(E,X), not basic(X), disjoint(X,Y), stands(H,Y).

% [shortened-chain] r ⊑ s, which may follow from a chain whose other steps are reflexive
result_subproperty(R,S) :- with_disjointness, reflexive(_), stated_chain(_,_,S), subrole(R,S),
                           inverse(R,_), inverse(S,_).
