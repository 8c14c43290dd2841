% Decides emptiness for every concept, by descending from the two sides of each disjointness.
% A hierarchy without disjointness costs nothing, however deep it is.
%
% Out: below(E,F)  E ⊑ F by a path, for an F that is one side of a disjointness
%      clash(E), and so empty(E), for every E
%      concept(E)  E is a class or a restriction

#include "emptiness.lp".

% [class-concept]
concept(E) :- class(E).

% [restriction-concept]
concept(E) :- at_least(E,_,_).

% [disjoint-side] e ⊑ e
below(E,E) :- disjoint(E,_).

% [group-side] e ⊑ e
below(E,E) :- stated_group(E,_).

% [descend] e ⊑ f, f ⊑ g ⟹ e ⊑ g
below(E,G) :- arc(E,F), below(F,G).

% [below-both] e ⊑ f, e ⊑ g, f ⊑ ¬g ⟹ e ⊑ ⊥
clash(E) :- below(E,F), below(E,G), stated_disjoint(F,G).

% [below-free-pair] The same, where nobody needed to state it.
clash(E) :- below(E,F), free_disjoint(F,G), below(E,G).

% [below-member] e ⊑ f, and f is in group n
below_member(E,N,F) :- below(E,F), stated_group(F,N).

% [below-two-members] e ⊑ f, e ⊑ g, f and g are in one disjoint group ⟹ e ⊑ ⊥
clash(E) :- below_member(E,N,F), below_member(E,N,G), F < G.
