% Beyond OWL 2 EL and QL: unions, complements, universals and counts. Sound, but not complete.
%
% In and out: as in definitions.lp.

#include "definitions.lp".

% --- Unions: what holds of each member that is possible holds of the union

% [split-union] A union that is merely above its members tells nothing.
split(U,F,G) :- visited(U), right(U), either(U,F,G).

% [first-case]
member(F) :- split(_,F,_).

% [second-case]
member(G) :- split(_,_,G).

% [visit-member]
goal(F) :- member(F).

% [above-first-member] f ⊑ h
first_below(U,G,H) :- either(U,F,G), reach(F,H).

% [union] f ⊑ h, g ⊑ h ⟹ f ⊔ g ⊑ h
deduced(U,H) :- first_below(U,G,H), reach(G,H).

% [empty-first-member] f ⊑ ⊥ ⟹ f ⊔ g ⊑ g
deduced(U,G) :- either(U,F,G), empty(F).

% [empty-second-member] g ⊑ ⊥ ⟹ f ⊔ g ⊑ f
deduced(U,F) :- either(U,F,G), empty(G).

% [above-member] f ⊑ g
member_below(F,G) :- member(F), reach(F,G).

% [member-side] f ⊑ g, h ⊑ ¬g ⟹ h ⊑ ¬f
against_member(H,F) :- member_below(F,G), disjoint(H,G).

% [excluded-member] e ⊑ h, h ⊑ ¬f ⟹ e ⊑ ¬f
rules_out(E,F) :- reach(E,H), against_member(H,F).

% [nested-union]
nested(U,F,G) :- member(U), either(U,F,G).

% [first-nested-member] e ⊑ ¬f
rules_out_first(E,F,U,G) :- rules_out(E,F), nested(U,F,G).

% [no-member] e ⊑ ¬f, e ⊑ ¬g ⟹ e ⊑ ¬(f ⊔ g)
rules_out(E,U) :- rules_out_first(E,F,U,G), rules_out(E,G).

% [below-union] e ⊑ f ⊔ g
in_union(E,U,F,G) :- reach(E,U), split(U,F,G).

% [second-member-remains] e ⊑ f ⊔ g, e ⊑ ¬f ⟹ e ⊑ g
inferred(E,G) :- in_union(E,U,F,G), rules_out(E,F).

% [first-member-remains] e ⊑ f ⊔ g, e ⊑ ¬g ⟹ e ⊑ f
inferred(E,F) :- in_union(E,U,F,G), rules_out(E,G).

% --- Complements

% [left-negation]
left_negation(X,E) :- left(X), negation(X,E).

% [look-at-negated]
goal(E) :- left_negation(_,E).

% [above-negated] f ⊑ g
negated_below(F,G,X) :- left_negation(X,F), reach(F,G).

% [negated-side] f ⊑ g, h ⊑ ¬g ⟹ h ⊑ ¬f
outside(H,X) :- negated_below(F,G,X), disjoint(H,G).

% [free-complement]
outside_free(H,X) :- outside(H,X), free_standing(X).

% [into-complement] e ⊑ h, h ⊑ ¬f ⟹ e ⊑ ¬f
inferred(E,X) :- reach(E,H), outside_free(H,X).

% [complement-wanted]
wants_complement(S) :- wanted(S,X), negation(X,_).

% [complement-of-value] Of a filler, it is enough to ask the values.
may_exclude(W) :- tested(W,S), wants_complement(S).

% [value-side] w ⊑ h
excluding(W,H) :- may_exclude(W), reach(W,H).

% [value-into-complement] w ⊑ h, h ⊑ ¬f ⟹ w ⊑ ¬f
inferred(W,X) :- excluding(W,H), outside(H,X).

% [complement-of-empty] f ⊑ ⊥ ⟹ ⊤ ⊑ ¬f
deduced(T,X) :- left_negation(X,F), empty(F), thing(T).

% --- Universals

% [look-at-universal]
goal(D) :- visited(X), only(X,_,D).

% [comparable-universals] r ⊑ s
may_be_below(X,C,Y,D) :- left(Y), only(Y,R,D), subrole(R,S), only(X,S,C), X != Y.

% [universal] r ⊑ s, c ⊑ d ⟹ ∀s.c ⊑ ∀r.d
deduced(X,Y) :- may_be_below(X,C,Y,D), reach(C,D).

% [range-of-universal]
may_be_range(Y,F,D) :- left(Y), only(Y,R,D), at_least(E,1,R), opposite(E,F).

% [look-at-range]
goal(F) :- may_be_range(_,F,_).

% [universal-by-range] (≥1 r⁻) ⊑ d ⟹ ⊤ ⊑ ∀r.d
deduced(T,Y) :- may_be_range(Y,F,D), reach(F,D), thing(T).

% [value-of-universal] ∃r⁻.∀r.d ⊑ d
deduced(Y,D) :- only(X,R,D), inverse(R,RI), some(Y,RI,X).

% --- Counts

% [under-count] r ⊑ s
under_count(R,S) :- subrole(R,S), counted(S), two(_,S).

% [counted-value] x ⊑ ∃r.w, r ⊑ s ⟹ x ⊑ ∃s.w
counts_value(X,S,W) :- requires(X,R,W), under_count(R,S).

% [inherited-counted-value] e ⊑ x, x ⊑ ∃s.w ⟹ e ⊑ ∃s.w
has_counted(E,S,W) :- reach(E,X), counts_value(X,S,W).

% [counted-witness]
counted_witness(W) :- counts_value(_,_,W).

% [side-above] v ⊑ g
side_above(V,G) :- counted_witness(V), reach(V,G), disjoint(G,_).

% [counted-side] e ⊑ ∃s.v, v ⊑ g ⟹ e ⊑ ∃s.g
has_side(E,S,G) :- has_counted(E,S,V), side_above(V,G).

% [value-excludes] e ⊑ ∃s.f, f ⊑ ¬g ⟹ e ⊑ ∃s.¬g
has_other(E,S,G) :- has_side(E,S,F), disjoint(F,G).

% [two-values] e ⊑ ∃s.¬g, e ⊑ ∃s.g ⟹ e ⊑ (≥2 s)
inferred(E,F) :- has_other(E,S,G), has_side(E,S,G), two(F,S).
