% Intersection: constraints that imply all that both operands imply.
% An operand in which e is empty implies everything about e, so there the other one decides.
% In an inference, a semicolon parts what the first operand says from what the second says.
%
% In: twin/2, see operands.lp; top(E), E is ⊤; position/2, see cycles.lp. Out: see result.lp.

#include "operands.lp".
#include "reach.lp".
#include "sweep.lp".
#include "sums.lp".
#include "uncounted.lp".
#include "result.lp".
#defined top/1.
#defined position/2.

% [empty-in-both] e ⊑ ⊥
result_empty(E) :- twin(E,E2), empty(E), empty(E2).

% --- Inclusions

% [arc-in-second] e ⊑ f
second_arc(E,F) :- arc(E2,F2), twin(E,E2), twin(F,F2).

% [common-arc] Both have the arc e ⊑ f.
common_arc(E,F) :- arc(E,F), second_arc(E,F).

% [forks-in-first]
forks(E) :- common_arc(E,F), arc(E,G), G != F.

% [forks-in-second]
forks(E) :- common_arc(E,F), twin(E,E2), twin(F,F2), arc(E2,G2), G2 != F2.

% [settled] A class with the same single parent in both inherits the rest, so it needs no search.
settled(E) :- common_arc(E,_), class(E), not forks(E), twin(E,E2), not empty(E), not empty(E2).

% [climb-in-first]
goal(E) :- twin(E,_), concept(E), not settled(E), not empty(E).

% [climb-in-second]
goal(E2) :- twin(E,E2), concept(E), not settled(E), not empty(E2).

% [settled-inclusion] e ⊑ f
result_subclass(E,F) :- settled(E), common_arc(E,F).

% [path-in-second] e ⊑ f
second_reach(E,F) :- reach(E2,F2), twin(E,E2), twin(F,F2).

% [path-in-both] e ⊑ f; e ⊑ f ⟹ e ⊑ f
result_subclass(E,F) :- reach(E,F), second_reach(E,F).

% [empty-in-first] e ⊑ ⊥; e ⊑ f ⟹ e ⊑ f
result_subclass(E,F) :- empty(E), second_reach(E,F).

% [empty-in-second] e ⊑ f; e ⊑ ⊥ ⟹ e ⊑ f
result_subclass(E,F) :- twin(E,E2), empty(E2), reach(E,F), kept(F).

% --- Disjointness
% An operand makes e and h disjoint by putting them under opposed marks. Those with the same mark
% in the first and the same in the second form a cell, and only the summits of cells are paired.
% With Cat ⊑ ¬Dog in the first and Pet ⊑ ¬Stray in the second, all that is a Cat there and a Pet
% here is one cell, and excludes the cell of Dog and Stray.

% [disjoint-mark]
mark(E,F) :- below(E,F), not empty(E).

% [bottom-mark] Emptiness is one more disjointness, of ⊥ ...
mark(E,F) :- empty(E), bottom(F).

% [top-mark] ... and ⊤.
mark(E,F) :- concept(E), top(F).

% [opposed]
opposed(F,G) :- disjoint(F,G).

% [bottom-opposes-top]
opposed(F,G) :- bottom(F), top(G).

% [top-opposes-bottom]
opposed(G,F) :- bottom(F), top(G).

% [cell]
cell(E,F,F2) :- twin(E,E2), mark(E,F), mark(E2,F2), not result_empty(E).

% [heir] e inherits from h. Positions keep a cycle from hiding all its members.
heir(E,H) :- result_subclass(E,H), position(E,N), position(H,M), M < N.

% [overshadowed]
overshadowed(E,F,F2) :- heir(E,H), cell(H,F,F2).

% [summit-of-cell]
summit(E,F,F2) :- cell(E,F,F2), not overshadowed(E,F,F2).

% [common-disjointness] Both have f ⊑ ¬g in one step.
common_disjoint(F,G) :- disjoint(F,G), twin(F,F2), twin(G,G2), disjoint(F2,G2).

% [common-line] It says all of what is below f in both, against what is below g in both.
result_disjoint(F,G) :- common_disjoint(F,G), stated_disjoint(F,G).

% [below-in-both]
below_in_both(E,F) :- cell(E,F,F2), twin(F,F2).

% [below-in-first-only]
lone_summit(E,F,F2) :- summit(E,F,F2), not below_in_both(E,F).

% [across-common-line]
apart_in_first(E,F2,H,G2) :- lone_summit(E,F,F2), common_disjoint(F,G), summit(H,G,G2), E != H.

% [opposed-in-first-only]
own_opposition(F,G) :- opposed(F,G), not common_disjoint(F,G).

% [disjoint-in-first]
apart_in_first(E,F2,H,G2) :- summit(E,F,F2), own_opposition(F,G), summit(H,G,G2), E < H.

% [disjoint-in-both] e ⊑ ¬h; e ⊑ ¬h ⟹ e ⊑ ¬h
result_disjoint(E,H) :- apart_in_first(E,F2,H,G2), opposed(F2,G2).

% --- Property inclusions

% [property-path-in-both] r ⊑ s; r ⊑ s ⟹ r ⊑ s
result_subproperty(R,S) :- twin(R,R2), subrole(R,S), twin(S,S2), subrole(R2,S2).

% [property-empty-in-first] (≥1 r) ⊑ ⊥; r ⊑ s ⟹ r ⊑ s
result_subproperty(R,S) :- twin(R,R2), empty_role(R), subrole(R2,S2), twin(S,S2).

% [property-empty-in-second] r ⊑ s; (≥1 r) ⊑ ⊥ ⟹ r ⊑ s
result_subproperty(R,S) :- twin(R,R2), empty_role(R2), subrole(R,S), kept(S).
