% Definitions 2 and 3 of "Operations over Lightweight Ontologies": the constraint graph.
%
% In:  the facts of ../facts.lp
%      complement(E,F)  F is ¬E, or E is ¬F
% Out: node(E), arc(E,F), path(E,F)
%      same(E,F)        E and F label one node of the collapsed graph

#include "../facts.lp".
#include "../hierarchy.lp".
#defined complement/2.

% [2.i-bottom] There is a node for each concept description: ⊥ ...
basic(E) :- bottom(E).

% [2.i-class] ... each class ...
basic(E) :- class(E).

% [2.i-restriction] ... and each restriction, among them (≥1 p) and (≥1 p⁻) for each property.
basic(E) :- at_least(E,_,_).

% [2.i]
node(E) :- basic(E).

% [2.ii] Each node has its complement.
node(F) :- basic(E), complement(E,F).

% [2.iii] An inclusion e ⊑ f is an arc ...
arc(E,F) :- stated_subclass(E,F).

% [2.iii-negated] ... and so is e ⊑ ¬f ...
arc(E,G) :- stated_disjoint(E,F), complement(F,G).

% [2.iii-group] ... for which a disjoint group is shorthand.
arc(E,G) :- stated_group(E,N), stated_group(F,N), E < F, complement(F,G).

% [2.iv] m < n ⟹ (≥n r) ⊑ (≥m r)
arc(E,F) :- at_least(E,N,R), at_least(F,M,R), M < N.

% [2.v] e ⊑ f ⟹ ¬f ⊑ ¬e
arc(NF,NE) :- arc(E,F), complement(E,NE), complement(F,NF).

% [2-hierarchy] Beyond the paper: r ⊑ s ⟹ (≥n r) ⊑ (≥n s)
arc(E,F) :- role_arc(R,S), at_least(E,N,R), at_least(F,N,S).

% [empty-path] e ⊑ e
path(E,E) :- node(E).

% [longer-path] e ⊑ f, f ⊑ g ⟹ e ⊑ g
path(E,G) :- path(E,F), arc(F,G).

% [3] Each strongly connected component is collapsed into a single node.
same(E,F) :- path(E,F), path(F,E).
