% Beyond OWL 2 EL and QL: unions, complements, universals and counts. Sound, but not complete.
%
% In and out: as in definitions.lp.

#include "definitions.lp".

% --- Unions: what holds of each member that is possible holds of the union

% [case]
member(U,E) :- either(U,E,_).

% [other-case]
member(U,F) :- either(U,_,F).

% [nested-case]
member(U,E) :- member(U,F), member(F,E).

% [split-union] The cases of u are tried for u itself, ...
splits(U,U) :- visited(U), right(U), either(U,_,_).

% [visit-member]
goal(E) :- tried(_,E).

% [member-side]
member_below(U,E,G) :- tried(U,E), reach(E,G), disjoint_side(G).

% [disjoint-side]
disjoint_side(G) :- disjoint(G,_).

% [excluded-member] e ⊑ ¬g, f ⊑ g ⟹ e ⊑ ¬f
rules_out(E,F) :- under_union(E,U), member_below(U,F,G), excludes(E,G).

% [under-union]
under_union(E,U) :- reach(E,U), splits(U,U).

% [split-for-goal] ... and for a goal below u that excludes a member.
splits(E,U) :- under_union(E,U), member(U,F), rules_out(E,F).

% [split-nested]
splits(E,F) :- splits(E,U), member(U,F), either(F,_,_).

% [tried]
tried(E,F) :- splits(E,U), member(U,F).

% [empty-member] f ⊑ ⊥ ⟹ e ⊑ ¬f
rules_out(E,F) :- tried(E,F), empty(F).

% [no-member] e ⊑ ¬f, e ⊑ ¬g ⟹ e ⊑ ¬(f ⊔ g)
rules_out(E,U) :- splits(E,U), either(U,F,G), rules_out(E,F), rules_out(E,G).

% [member-inclusion] f ⊑ h ⟹ e ⊓ f ⊑ h
within(E,F,H) :- tried(E,F), reach(F,H).

% [both-members] e ⊓ f ⊑ h, e ⊓ g ⊑ h ⟹ e ⊓ (f ⊔ g) ⊑ h
within(E,U,H) :- splits(E,U), either(U,F,G), within(E,F,H), within(E,G,H).

% [only-first-member] e ⊓ f ⊑ h, e ⊑ ¬g ⟹ e ⊓ (f ⊔ g) ⊑ h
within(E,U,H) :- splits(E,U), either(U,F,G), rules_out(E,G), within(E,F,H).

% [only-second-member] e ⊑ ¬f, e ⊓ g ⊑ h ⟹ e ⊓ (f ⊔ g) ⊑ h
within(E,U,H) :- splits(E,U), either(U,F,G), rules_out(E,F), within(E,G,H).

% [union] u ⊓ u ⊑ h ⟹ u ⊑ h
deduced(U,H) :- splits(U,U), within(U,U,H), U != H.

% [remaining-members] e ⊑ u, e ⊓ u ⊑ h ⟹ e ⊑ h
inferred(E,H) :- splits(E,U), reach(E,U), within(E,U,H).

% [empty-union] u ⊑ ¬u ⟹ u ⊑ ⊥
deduced(U,F) :- rules_out(U,U), bottom(F).

% [excluded-union] e ⊑ u, e ⊑ ¬u ⟹ e ⊑ ⊥
inferred(E,F) :- rules_out(E,U), reach(E,U), bottom(F).

% --- Complements

% [look-at-negated]
goal(E) :- left(X), negation(X,E).

% [negated-side]
negated_below(X,G) :- left(X), negation(X,E), reach(E,G), disjoint_side(G).

% [into-complement] e ⊑ ¬g, f ⊑ g ⟹ e ⊑ ¬f
inferred(E,X) :- negated_below(X,G), excludes(E,G).

% [complement-of-empty] f ⊑ ⊥ ⟹ ⊤ ⊑ ¬f
deduced(T,X) :- left(X), negation(X,F), empty(F), thing(T).

% [no-counterexample] ∀r.D ⊑ ¬∃r.¬D
deduced(X,Y) :- dual(X,F), negation(Y,F).

% --- Universals

% [look-at-universal]
goal(D) :- visited(X), only(X,_,D).

% [universal] r ⊑ s, c ⊑ d ⟹ ∀s.c ⊑ ∀r.d
deduced(X,Y) :- only(X,S,C), reach(C,D), only(Y,R,D), left(Y), subrole(R,S), X != Y.

% [look-at-range]
goal(F) :- left(Y), only(Y,R,_), at_least(E,1,R), opposite(E,F).

% [universal-by-range] (≥1 r⁻) ⊑ d ⟹ ⊤ ⊑ ∀r.d
deduced(T,Y) :- left(Y), only(Y,R,D), at_least(E,1,R), opposite(E,F), reach(F,D), thing(T).

% [value-of-universal] ∃r⁻.∀r.d ⊑ d
deduced(Y,D) :- only(X,R,D), inverse(R,RI), some(Y,RI,X).

% --- Counts

% [counted-value] e ⊑ x, x ⊑ ∃r.w, r ⊑ s ⟹ e ⊑ ∃s.w
counts_value(E,S,W) :- counted(S), subrole(R,S), requires(X,R,W), reach(E,X).

% [value-excludes] e ⊑ ∃s.w, w ⊑ ¬g ⟹ e ⊑ ∃s.¬g
has_other(E,S,G) :- counts_value(E,S,W), excludes(W,G).

% [two-values] e ⊑ ∃s.¬g, e ⊑ ∃s.v, v ⊑ g ⟹ e ⊑ (≥2 s)
inferred(E,F) :- has_other(E,S,G), counts_value(E,S,V), reach(V,G), two(F,S).
