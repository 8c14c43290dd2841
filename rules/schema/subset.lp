% Whether one schema is a subset of the global one: RDFSculpt's Definition 2.
%
% In:  part_term(X)         X is a class, a datatype or a property of the part
%      part_parent(X,Y)     the part puts X directly below Y
%      part_end(P,S,E)      the part gives P the domain or range E
%      and see graph.lp
% Out: foreign_term(X)      the global schema lacks X (conditions 1, 2 and 3)
%      foreign_end(P,S,E)   E is outside the extended domain or range of P (condition 3)
%      foreign_link(X,Y)    only the part has X below Y (conditions 4 and 5)
%      missing_link(X,Y)    only the global schema has X below Y (conditions 4 and 5)

#include "neighbours.lp".
#defined part_term/1.
#defined part_parent/2.
#defined part_end/3.

% [shared-class]
kept(X) :- part_term(X), class(X).

% [shared-datatype]
kept(X) :- part_term(X), datatype(X).

% [shared-property]
kept(X) :- part_term(X), property(X).

% [foreign-term]
foreign_term(X) :- part_term(X), not kept(X).

% [climb-from-end]
goal(E) :- part_end(_,_,E).

% [inside-extension] e ⪯ f, and f is an end of p
fits(P,S,E) :- part_end(P,S,E), end(P,S,F), above(E,F).

% [foreign-end] A side that the global schema leaves open takes any end.
foreign_end(P,S,E) :- part_end(P,S,E), has_end(P,S), not fits(P,S,E), not foreign_term(E).

% [new-link] A link that both state needs no search.
new_link(X,Y) :- part_parent(X,Y), kept(X), kept(Y), not stated_parent(X,Y).

% [climb-from-link]
goal(X) :- new_link(X,_).

% [foreign-link] x ⪯ y in the part alone
foreign_link(X,Y) :- new_link(X,Y), not above(X,Y).

% [wanted-link] If the part has each step between its terms, it has every path.
wanted_link(X,Y) :- next_kept(X,Y), not part_parent(X,Y).

% [own-ancestor-in-part] x ⪯ x
above_in_part(X,X) :- wanted_link(X,_).

% [ancestor-in-part] x ⪯ y, y ⪯ z ⟹ x ⪯ z
above_in_part(X,Z) :- above_in_part(X,Y), part_parent(Y,Z).

% [missing-link] x ⪯ y in the global schema alone
missing_link(X,Y) :- wanted_link(X,Y), not above_in_part(X,Y).

#show foreign_term/1.
#show foreign_end/3.
#show foreign_link/2.
#show missing_link/2.
