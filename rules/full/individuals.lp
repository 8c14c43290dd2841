% Individuals. Each is the node {a}, and a goal. C(a) is {a} ⊑ C, r(a,b) is {a} ⊑ ∃r.{b}, and a = b is
% {a} ⊑ {b}. So definitions.lp and chains.lp carry classes along edges as they do for any value.
% This file adds what holds because {a} has exactly one member. Two names may be one individual.
%
% Variables: A B C are individuals or literals, and the others as in facts.lp.
%
% In:  individual/1, known_value/1, stated_different/2  see facts.lp
%      in_data(A)     A is from a mashup's data, whose links are arcs both ways already
% Out: linked(A,R,B)  R(a,b) by one assertion or axiom, and not by a chain
%      deduced(A,E), inferred(A,E), requires(A,R,B), clash(A)  see definitions.lp and chains.lp

#include "beyond.lp".
#defined in_data/1.

% A copy of facts.lp from an earlier release lacks these two.
#defined known_value/1.
#defined stated_different/2.

% --- What exists

% [every-individual]
goal(A) :- individual(A).

% [individual-exists]
inhabited(A) :- individual(A).

% [required-value] e has a member, e ⊑ x
must_have(X) :- inhabited(E), reach(E,X), own_value(X,_,_).

% [value-exists] x has a member, x ⊑ ∃r.w ⟹ w has a member
inhabited(W) :- must_have(X), own_value(X,_,W).

% [only-member] e ⊑ {a}
within(E,A) :- reach(E,A), individual(A).

% [same-individual] w has a member, w ⊑ {a} ⟹ {a} ⊑ w
deduced(A,W) :- inhabited(W), within(W,A), W != A, not in_data(A).

% --- Edges

% [named-value] x ⊑ ∃r.w, w ⊑ {b} ⟹ x ⊑ ∃r.{b}
leads_to_name(X,R,B) :- within(W,B), own_value(X,R,W).

% [edge] x(a), x ⊑ ∃r.{b} ⟹ r(a,b)
linked(A,R,B) :- individual(A), reach(A,X), leads_to_name(X,R,B).

% [inverse-edge] r(a,b) ⟹ r⁻(b,a)
linked(B,RI,A) :- linked(A,R,B), inverse(R,RI).

% [edge-is-value] r(a,b) ⟹ {a} ⊑ ∃r.{b}
requires(A,R,B) :- linked(A,R,B).

% [individual-has-values]
has_values(A) :- individual(A).

% [subject-of-edge] r(a,b) ⟹ (≥1 r)(a)
deduced(A,E) :- linked(A,R,_), at_least(E,1,R).

% [irreflexive-edge] r(a,a), r is irreflexive ⟹ ⊥
clash(A) :- linked(A,R,A), irreflexive(R).

% [excluded-edge] r(a,b), r ⊑ ¬s ⟹ ¬s(a,b)
not_linked(A,S,B) :- linked(A,R,B), role_excludes(R,S).

% [disjoint-edges] r(a,b), r ⊑ s, ¬s(a,b) ⟹ ⊥
clash(A) :- not_linked(A,S,B), linked(A,R,B), subrole(R,S).

% --- Difference. A group is not spelled out as pairs, which would be quadratic.

% [member-of-group] e ⊑ {a}, and a is in the group g
within_group(E,A,G) :- within(E,A), stated_different(A,G).

% [different-individuals] e ⊑ {a}, e ⊑ {b}, a ≠ b ⟹ e ⊑ ⊥
clash(E) :- within_group(E,A,G), within_group(E,B,G), A < B, stated_different(A,G).

% [known-literal] e ⊑ {a}, and a is a literal
within_value(E,A) :- within(E,A), known_value(A).

% [different-values] e ⊑ {a}, e ⊑ {b}, a and b are different values ⟹ e ⊑ ⊥
clash(E) :- within_value(E,A), within_value(E,B), A < B.

% --- Counts of 1 and 2

% [counted-edge] r(a,b), r ⊑ s ⟹ s(a,b)
neighbour(A,S,B) :- linked(A,R,B), under_count(R,S).

% [functional] (≥2 s) ⊑ ⊥ ⟹ ¬(≥2 s)(a)
at_most_one(A,F,S) :- neighbour(A,S,_), two(F,S), empty(F).

% [side-against-two] g ⊑ ¬(≥2 s)
limits(G,F,S) :- two(F,S), disjoint(G,F).

% [limited] g(a), g ⊑ ¬(≥2 s) ⟹ ¬(≥2 s)(a)
at_most_one(A,F,S) :- limits(G,F,S), reach(A,G), individual(A).

% [only-value] ¬(≥2 s)(a), s(a,b), {a} ⊑ ∃s.w ⟹ w(b)
deduced(B,W) :- at_most_one(A,_,S), neighbour(A,S,B), has_counted(A,S,W).

% [literal-neighbour]
literal_neighbour(A,S,B) :- neighbour(A,S,B), known_value(B).

% [two-literals] s(a,b), s(a,c), b and c are different values ⟹ (≥2 s)(a)
inferred(A,F) :- literal_neighbour(A,S,B), literal_neighbour(A,S,C), B < C, two(F,S).

% [neighbour-in-group]
grouped_neighbour(A,S,B,G) :- neighbour(A,S,B), stated_different(B,G).

% [two-individuals] s(a,b), s(a,c), b ≠ c ⟹ (≥2 s)(a)
inferred(A,F) :- grouped_neighbour(A,S,B,G), grouped_neighbour(A,S,C,G), B < C, two(F,S),
                 stated_different(B,G).
