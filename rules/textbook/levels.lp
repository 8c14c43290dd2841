% Definitions 4 and 5 of "Operations over Lightweight Ontologies": ⊥-nodes and ⊤-nodes.
%
% In:  successor(N,M)  M is N+1, up to a bound that no least level can pass
% Out: has_level(E,N)  some clause gives E the level N; the paper's level is the least
%      bottom_node(E), top_node(E)

#include "graph.lp".
#defined successor/2.

% [4.i.a] The node is labelled with ⊥.
has_level(E,0) :- bottom(F), same(E,F).

% [4.i.b] e ⊑ h, e ⊑ ¬h ⟹ e ⊑ ⊥
has_level(E,0) :- path(E,H), complement(H,NH), path(E,NH).

% [4.ii.a] e ⊑ f, f ⊑ ⊥ ⟹ e ⊑ ⊥, one level later
has_level(E,M) :- has_level(F,N), path(E,F), not same(E,F), successor(N,M).

% [4.ii.b] (≥1 r) ⊑ ⊥ ⟹ (≥1 r⁻) ⊑ ⊥, one level later
has_level(E,M) :- has_level(G,N), at_least(G,1,R), inverse(R,S), at_least(F,1,S),
                  same(E,F), not same(E,G), successor(N,M).

% [5-bottom] A ⊥-node is one with a level.
bottom_node(E) :- has_level(E,_).

% [5-top] e ⊑ ⊥ ⟹ ⊤ ⊑ ¬e
top_node(F) :- bottom_node(E), complement(E,F).
