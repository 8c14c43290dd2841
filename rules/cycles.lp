% Strongly connected components: concepts that are equivalent because they lie on one cycle.
%
% Positions are a hint. Whatever they are, every cycle has an arc that fails to lower the position,
% and the search starts from those arcs alone. With parents placed first, there are few of them.
%
% In:  node(E), link(E,F)  the part of the graph to examine
%      position(E,N)
% Out: component(E,C)      C names the component of E
%      cyclic(E)           E is on a cycle

#defined position/2.

% [pivot] This arc may close a cycle.
pivot(F) :- link(E,F), position(E,N), position(F,M), N <= M.

% [leave-pivot] p ⊑ p
ahead(P,P) :- pivot(P).

% [go-ahead] p ⊑ e, e ⊑ f ⟹ p ⊑ f
ahead(P,F) :- ahead(P,E), link(E,F).

% [return-to-pivot] p ⊑ e, e ⊑ p ⟹ e ≡ p
around(P,E) :- ahead(P,E), link(E,P).

% [go-around] p ⊑ e, e ⊑ f, f ≡ p ⟹ e ≡ p
around(P,E) :- around(P,F), link(E,F), ahead(P,E).

% [cyclic]
cyclic(E) :- around(_,E).

% [cycle-component] A cycle is named after its least pivot.
component(E,C) :- cyclic(E), C = #min { P : around(P,E) }.

% [single-component] Any other node stands alone.
component(E,E) :- node(E), not cyclic(E).
