% The closure's relationships and disjoint properties: each that names a chosen term.
%
% In: see ../chosen.lp. Out: see result.lp.

#include "related.lp".
#include "../chosen.lp".
#include "result.lp".

% [near-kept] Only what leads to a kept term can have a relationship that names one.
near(E) :- kept(E).

% [near-by-chain]
near(X) :- stated_chain(R,_,T), at_least(X,1,R), subrole(T,S), kept(S).

% [near-by-arc]
near(E) :- arc(E,F), near(F).

% [near-by-value]
near(X) :- witness(X,W), near(W).

% [near-by-range]
near(E) :- opposite(E,F), near(F).

% [list-near]
listed(E) :- near(E), concept(E).

% [climb-from-range]
goal(F) :- opposite(_,F).

% [range] (≥1 s⁻) ⊑ d
range(S,D) :- at_least(E,1,S), opposite(E,F), reach(F,D), class(D).

% [beyond-range] If d is a range of s, then e ⊑ (≥1 s) says it all ...
telling(E,S,D) :- related_to(E,S,D), not range(S,D).

% [as-stated] ... unless the author said more.
telling(E,S,D) :- related_to(E,S,D), stated_subclass(E,X), some(X,S,D).

% [kept-subject]
result_relationship(E,S,D) :- telling(E,S,D), kept(E).

% [kept-role]
result_relationship(E,S,D) :- telling(E,S,D), kept(S).

% [kept-value]
result_relationship(E,S,D) :- telling(E,S,D), kept(D).

% [kept-disjoint-role]
result_disjoint_roles(R,S) :- disjoint_roles(R,S), kept(R).
