% The empty classes and properties, with their ⊥-levels and the root causes among them.
%
% In:  successor(N,M)   M is N+1, up to a bound
% Out: level(E,N)       N is the least ⊥-level of E, a class or a (≥1 r)
%      root(E)          E owes its emptiness to no other such term
%      unleveled(E)     the level of E lies beyond the bound: ask again with a higher one

#include "sweep.lp".
#include "cycles.lp".
#defined successor/2.

% --- The empty part of the graph, with each cycle collapsed into one node

% [empty-node]
node(E) :- empty(E).

% [empty-link]
link(E,F) :- arc(E,F), empty(F).

% [step] An arc between different nodes.
step(C,D) :- link(E,F), component(E,C), component(F,D), C != D.

% [mirror] The nodes of (≥1 r) and (≥1 r⁻).
mirror(C,D) :- opposite(E,F), component(E,C), component(F,D).

% --- Levels

% [level-of-bottom] ⊥ has level 0.
has_level(C,0) :- bottom(E), component(E,C).

% [level-of-clash] e ⊑ f, e ⊑ ¬f ⟹ e has level 0
has_level(C,0) :- clash(E), component(E,C).

% [step-to-level] A path leads from c to another node, of level n ...
leads_to_level(C,N) :- step(C,D), has_level(D,N).

% [path-to-level] ... however long it is.
leads_to_level(C,N) :- step(C,D), leads_to_level(D,N).

% [level-by-path] e ⊑ f, f has level n ⟹ e has level n+1
has_level(C,M) :- leads_to_level(C,N), successor(N,M).

% [level-by-inverse] (≥1 r) has level n ⟹ (≥1 r⁻) has level n+1
has_level(D,M) :- has_level(C,N), mirror(C,D), successor(N,M).

% [class-term] The user's terms are the classes ...
empty_term(E,C) :- class(E), component(E,C).

% [property-term] ... and the two ends of each property.
empty_term(E,C) :- at_least(E,1,_), component(E,C).

% [leveled]
leveled(C) :- has_level(C,_).

% [least-level]
level(E,L) :- empty_term(E,C), leveled(C), L = #min { N : has_level(C,N) }.

% [beyond-bound]
unleveled(E) :- empty_term(E,C), not leveled(C).

% --- Root causes

% [term-level]
term_level(C,N) :- empty_term(E,C), level(E,N).

% [step-to-term] A path leads from c to another node that holds a term of level n ...
leads_to_term(C,N) :- step(C,D), term_level(D,N).

% [path-to-term] ... however long it is.
leads_to_term(C,N) :- step(C,D), leads_to_term(D,N).

% [inherited-emptiness] That term was empty no later than c.
consequence(C) :- term_level(C,N), leads_to_term(C,M), M <= N.

% [emptiness-by-inverse] The other end of the property was empty earlier.
consequence(D) :- mirror(C,D), term_level(C,M), term_level(D,N), M < N.

% [root]
root(E) :- empty_term(E,C), not consequence(C).

#show level/2.
#show root/1.
#show unleveled/1.
