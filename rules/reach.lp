% Paths upward from the concepts that are asked about. Each goal costs its ancestors, no more.
%
% In:  goal(E)     the concepts above E are wanted
% Out: reach(E,F)  E ⊑ F by a path, for a goal E

#include "graph.lp".

% [reflexivity] e ⊑ e
reach(E,E) :- goal(E).

% [transitivity] e ⊑ f, f ⊑ g ⟹ e ⊑ g
reach(E,G) :- reach(E,F), arc(F,G).
