% Difference: constraints that imply all that the first operand implies and the second does not.
% Each of them belongs to that set itself.
%
% In: twin/2, see operands.lp; position/2, see cycles.lp. Out: see result.lp.

#include "operands.lp".
#include "reach.lp".
#include "sweep.lp".
#include "sums.lp".
#include "result.lp".
#defined position/2.
#defined with_links/0.  % pass on each lost link between classes

% [empty-in-first-only] e ⊑ ⊥
result_empty(E) :- twin(E,E2), empty(E), not empty(E2).

% [live] That says it all about e. And if e is empty in the second, nothing about it can be lost.
live(E) :- twin(E,E2), concept(E), not empty(E), not empty(E2).

% --- The second operand, under the ids of the first

% [below-in-second] e ⊑ g
second_below(E,G2) :- twin(E,E2), below(E2,G2).

% [excluded-in-second] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
second_excludes(E,G2) :- second_below(E,F2), disjoint(F2,G2).

% [reached-in-second] e ⊑ f
second_reach(E,F) :- reach(E2,F2), twin(E,E2), twin(F,F2).

% --- Where to look: below what changed, and across a disjointness from there

% [may-uphold] The second implies a disjointness of the first if f is below some g ...
may_uphold(E,F,G2) :- disjoint(E,F), second_below(F,G2).

% [upheld] ... that e excludes.
upheld(E,F) :- may_uphold(E,F,G2), second_excludes(E,G2).

% [gone] The first has e ⊑ ¬f in one step, and the second does not imply it.
gone(E,F) :- disjoint(E,F), twin(E,_), not upheld(E,F).

% [changed-arc]
affected(E) :- arc(E,F), twin(E,E2), twin(F,F2), not arc(E2,F2).

% [changed-disjointness]
affected(E) :- gone(E,_).

% [below-change]
affected(E) :- arc(E,F), affected(F).

% [faces-change] g is disjoint from something that changed, so what is below g may lose that.
facing(G) :- affected(E), below(E,F), disjoint(F,G).

% [search-affected]
searched(E) :- affected(E), live(E).

% [search-facing]
searched(E) :- facing(G), below(E,G), live(E).

% [climb-in-second-too]
goal(E2) :- searched(E), twin(E,E2).

% --- Inclusions

% [bound-by-arc] The second says something about e.
bound(E) :- twin(E,E2), arc(E2,_).

% [bound-by-disjointness]
bound(E) :- twin(E,E2), disjoint(E2,_).

% [bound-by-emptiness]
bound(E) :- twin(E,E2), empty(E2).

% [start-in-first] e ⊑ e
passes(E,E) :- searched(E).

% [climb-one-arc] e ⊑ f, f ⊑ g ⟹ e ⊑ g
arrives(E,G) :- passes(E,F), arc(F,G).

% [lost] The second lacks e ⊑ f.
lost(E,F) :- arrives(E,F), not second_reach(E,F).

% [pass-shared] Go on through what the second has too ...
passes(E,F) :- arrives(E,F), second_reach(E,F).

% [pass-bound] ... and through what it constrains. Above anything else, f loses what e loses.
passes(E,F) :- arrives(E,F), bound(F).

% [lost-upward] Positions keep a cycle from explaining away all its own arcs.
lost_upward(E,F) :- lost(E,F), position(E,N), position(F,M), M < N.

% [lost-arc] A loss that takes one step in the first.
lost_arc(E,F) :- lost_upward(E,F), arc(E,F).

% [two-losses] e ⊑ f, f ⊑ g ⟹ e ⊑ g
composed(E,G) :- lost_arc(E,F), lost_upward(F,G).

% [lost-inclusion] e ⊑ f
result_subclass(E,F) :- lost(E,F), not composed(E,F).

% [lost-link] The minimisation may be asked to keep it, though a domain implies it.
result_subclass(E,F) :- with_links, lost(E,F), stated_subclass(E,F), class(E), class(F).

% --- Disjointness

% [below-gone] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g, where the second lacks f ⊑ ¬g
suspect(E,G) :- passes(E,F), gone(F,G).

% [lost-way] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g, where the second lacks e ⊑ f
suspect(E,G) :- passes(E,F), lost(E,F), disjoint(F,G).

% [suspect-pair] e ⊑ ¬g, h ⊑ g ⟹ e ⊑ ¬h
apart(E,H) :- suspect(E,G), passes(H,G).

% [may-stay-apart] The second may still have it, for a reason of its own ...
may_stay_apart(E,H,G2) :- apart(E,H), second_below(H,G2).

% [still-apart] ... e ⊑ ¬g, h ⊑ g ⟹ e ⊑ ¬h
still_apart(E,H) :- may_stay_apart(E,H,G2), second_excludes(E,G2).

% [lost-disjointness] e ⊑ ¬h
result_disjoint(E,H) :- apart(E,H), not still_apart(E,H).

% --- Property inclusions

% [lost-property-inclusion] r ⊑ s
result_subproperty(R,S) :- twin(R,R2), subrole(R,S), twin(S,S2), not subrole(R2,S2),
                           not empty_role(R2).
