% OWL 2 EL: the arcs that lead into ⊓ and ∃ on the left, as in the definition A ≡ B ⊓ ∃r.C.
%
% The search starts from the goals, and goes on to the values that they require.
%
% In:  goal(E)         see ../reach.lp
% Out: deduced(X,Y)    X ⊑ Y, which is then an arc for all that is below X
%      inferred(E,X)   E ⊑ X, for the goal E, which is then a reach(E,X) too

#include "chains.lp".
#include "../visit.lp".

% [deduced-arc] x ⊑ y
arc(X,Y) :- deduced(X,Y).

% [reach-inferred] e ⊑ x
reach(E,X) :- inferred(E,X).

% [empty-inferred] e ⊑ x, x ⊑ ⊥ ⟹ e ⊑ ⊥
empty(E) :- inferred(E,X), empty(X).

% [follow-visited]
followed(X) :- visited(X), own_value(X,_,_).

% [probe-value]
goal(W) :- requires(_,_,W).

% --- Intersections

% [left-intersection]
left_both(X,F,G) :- both(X,F,G), left(X).

% [rarer-conjunct] Starting from the rarer one, many definitions on one genus cost no more than few.
halfway(E,X,G) :- reach(E,F), left_both(X,F,G).

% [conjunction] e ⊑ f, e ⊑ g ⟹ e ⊑ f ⊓ g
inferred(E,X) :- halfway(E,X,G), reach(E,G).

% --- Existentials

% [left-existential] y is ∃s.f
wants(Y,S,F) :- left(Y), some(Y,S,F).

% [left-restriction] A chain into s gives (≥1 s) where the hierarchy does not.
wants(Y,S,F) :- chain(R,_,S), forward(S), not subrole(R,S), at_least(Y,1,S), top(F).

% [wanted]
wanted(S,F) :- wants(_,S,F).

% [seek-wanted]
sought(S) :- wanted(S,_).

% [wanted-transitive] A path of t gives s, so look for t too.
wanted(T,F) :- wanted(S,F), subrole(T,S), repeats(T), not top(F).

% [wanted-sub-property] r ⊑ s
serves(R,S) :- subrole(R,S), wanted(S,_).

% [value-for-wanted-role] x ⊑ ∃r.w, r ⊑ s ⟹ x ⊑ ∃s.w
has_wanted(X,S,W) :- requires(X,R,W), serves(R,S).

% [tested-value]
tested(W,S) :- has_wanted(_,S,W).

% [wanted-filler] w ⊑ f
filler_above(W,F) :- tested(W,_), reach(W,F), wanted(_,F).

% [value-fits] w ⊑ f
fits(W,S,F) :- filler_above(W,F), wanted(S,F).

% [any-value-wanted]
wanted_top(S,F) :- wanted(S,F), top(F).

% [any-value-fits] w ⊑ ⊤
fits(W,S,F) :- tested(W,S), wanted_top(S,F).

% [existential] x ⊑ ∃s.w, w ⊑ f ⟹ x ⊑ ∃s.f
related(X,S,F) :- has_wanted(X,S,W), fits(W,S,F).

% [on-transitive-path]
on_path(W,T) :- tested(W,T), transitive(T).

% [path-goes-on] w ⊑ x
goes_on(W,T,X) :- on_path(W,T), reach(W,X).

% [value-is-related] w ⊑ x, x ⊑ ∃t.f ⟹ w ⊑ ∃t.f
onward(W,T,F) :- goes_on(W,T,X), related(X,T,F).

% [transitive-property] x ⊑ ∃t.w, w ⊑ ∃t.f, t is transitive ⟹ x ⊑ ∃t.f
related(X,T,F) :- has_wanted(X,T,W), onward(W,T,F), transitive(T).

% [above-transitive] t ⊑ s
lifts(T,S,F) :- transitive(T), subrole(T,S), wanted(S,F).

% [super-property] x ⊑ ∃t.f, t ⊑ s ⟹ x ⊑ ∃s.f
related(X,S,F) :- related(X,T,F), lifts(T,S,F).

% [existential-arc] x ⊑ ∃s.f
deduced(X,Y) :- related(X,S,F), wants(Y,S,F).

% [reflexive-property] s is reflexive ⟹ f ⊑ ∃s.f
deduced(F,Y) :- left(Y), some(Y,S,F), reflexive(S).

% [excluded-value] (≥1 r⁻) ⊑ ¬f ⟹ ∃r.f ⊑ ⊥, which a chain into r can meet
deduced(Y,G) :- left(Y), some(Y,R,F), inverse(R,RI), at_least(E,1,RI), disjoint(E,F), bottom(G).

% [self] e ⊑ ∃r.Self ⟹ e ⊑ ∃r.e
requires(E,R,E) :- reach(E,X), loop(X,R).

% [self-goes-on]
continues(E,E) :- awaits(E,_), reach(E,X), loop(X,_).
