% Implication: e ⊑ f follows when e is a ⊥-node, f is a ⊤-node, or a path leads from e to f.
%
% In and out: see questions.lp.

#include "questions.lp".
#include "probe.lp".

% --- e ⊑ f

% [ask-inclusion] A question that is stated as it stands needs no search.
goal(E) :- asked_subclass(E,F), not stated_subclass(E,F).

% [one-arc] e ⊑ f
holds_subclass(E,F) :- asked_subclass(E,F), arc(E,F).

% [path] e ⊑ f
holds_subclass(E,F) :- asked_subclass(E,F), reach(E,F).

% [bottom-node] e ⊑ ⊥ ⟹ e ⊑ f
holds_subclass(E,F) :- asked_subclass(E,F), empty(E).

% --- e ⊑ ¬f

% [ask-disjointness-left] Climb from both ends ...
goal(E) :- asked_disjoint(E,F), not stated_disjoint(E,F).

% [ask-disjointness-right] ... unless the question is stated as it stands.
goal(F) :- asked_disjoint(E,F), not stated_disjoint(E,F).

% [one-disjointness] e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), stated_disjoint(E,F).

% [disjoint-subclass] e ⊑ ¬g, f ⊑ g ⟹ e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), excludes(E,G), reach(F,G).

% [empty-excludes-all] e ⊑ ⊥ ⟹ e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), empty(E).

% [top-node] f ⊑ ⊥ ⟹ ⊤ ⊑ ¬f, so e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), empty(F).

% --- r ⊑ s

% [ask-property]
role_goal(R) :- asked_subproperty(R,_).

% [ask-if-property-is-empty]
goal(E) :- asked_subproperty(R,_), at_least(E,1,R).

% [property-path] r ⊑ s
holds_subproperty(R,S) :- asked_subproperty(R,S), subrole(R,S).

% [empty-property] (≥1 r) ⊑ ⊥ ⟹ r ⊑ s
holds_subproperty(R,S) :- asked_subproperty(R,S), empty_role(R).
