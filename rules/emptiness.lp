% ⊥-nodes: the concepts that are empty in every model.
%
% In:  clash(E)       E is below two disjoint concepts; from probe.lp or sweep.lp
% Out: empty(E)       E ⊑ ⊥
%      empty_role(R)  (≥1 R) ⊑ ⊥

#include "graph.lp".

% [bottom] ⊥ ⊑ ⊥
empty(E) :- bottom(E).

% [clash] e ⊑ f, e ⊑ ¬f ⟹ e ⊑ ⊥
empty(E) :- clash(E).

% [empty-superclass] e ⊑ f, f ⊑ ⊥ ⟹ e ⊑ ⊥
empty(E) :- arc(E,F), empty(F).

% [empty-inverse] (≥1 r) ⊑ ⊥ ⟹ (≥1 r⁻) ⊑ ⊥
empty(F) :- empty(E), opposite(E,F).

% [empty-role] A role that nothing has is empty.
empty_role(R) :- at_least(E,1,R), empty(E).
