% Extended domains and ranges, and nearest common ancestors: RDFSculpt's Definitions 4 to 6.
%
% In:  chosen(C)
% Out: member(E,C)    C is chosen, and in the extended domain or range of the end E
%      narrowed(E,Z)  Z is the nearest common ancestor of the members of E, at or below E

#include "graph.lp".
#defined chosen/1.

% [climb-from-chosen]
goal(C) :- chosen(C).

% [climb-from-ancestor] Ancestors are compared with each other.
goal(Y) :- goal(X), parent(X,Y).

% [is-end]
is_end(E) :- stated_end(_,_,E).

% [extended-end] c ⪯ e ⟹ c is in the extension of e
member(E,C) :- chosen(C), above(C,E), is_end(E).

% [has-member]
met(E) :- member(E,_).

% [first-member]
first_member(E,M) :- met(E), M = #min { C : member(E,C) }.

% [candidate] A common ancestor is above any one member, and must lie inside the extension.
candidate(E,Z) :- first_member(E,C), above(C,Z), above(Z,E).

% [misses-member]
misses(E,Z) :- candidate(E,Z), member(E,C), not above(C,Z).

% [common-ancestor]
common(E,Z) :- candidate(E,Z), not misses(E,Z).

% [farther] Another common ancestor is strictly below z.
farther(E,Z) :- common(E,Y), above(Y,Z), common(E,Z), not above(Z,Y).

% [nearest]
nearest(E,Z) :- common(E,Z), not farther(E,Z).

% Multiple inheritance and cycles can leave several. The lowest rank wins, and then the first IRI.

% [prefer-chosen-end]
rank(E,E,0) :- nearest(E,E), chosen(E).

% [prefer-chosen]
rank(E,Z,1) :- nearest(E,Z), chosen(Z).

% [prefer-end]
rank(E,E,2) :- nearest(E,E).

% [accept-any]
rank(E,Z,3) :- nearest(E,Z).

% [best-rank]
best_rank(E,M) :- met(E), M = #min { N : rank(E,_,N) }.

% [narrow]
narrowed(E,M) :- best_rank(E,N), M = #min { Z : rank(E,Z,N) }.
