% Projection of a schema on chosen classes: RDFSculpt's Definition 7.
%
% In:  chosen(C), and see graph.lp
% Out: kept(X)             X is a class or a property of the result
%      result_end(P,S,E)   E is a domain or a range of P in the result
%      result_parent(X,Y)  X is directly below Y in the result
%      result_source(P,S,Q) those ends of P come from the ones that Q states
%      added(Z,P,S,C)      Z is not chosen, and stands for the chosen C on side S of P
%      unattached(P)       no end of P is a class, so no choice of classes keeps it

#include "nearest.lp".
#include "neighbours.lp".

% [narrowed-end] The nearest common ancestor of the chosen classes in its extension replaces an end.
new_end(P,S,Z) :- end(P,S,E), narrowed(E,Z).

% [literal-end] A literal range stays as it is.
new_end(P,S,L) :- end(P,S,L), datatype(L).

% [side-met]
side_met(P,S) :- new_end(P,S,_).

% [side-missed] A side without any end is open, and so is never missed.
missed(P) :- has_end(P,S), not side_met(P,S).

% [kept-property] It touches a chosen class, and neither side is missed.
kept(P) :- end(P,_,E), met(E), not missed(P).

% [kept-end]
result_end(P,S,E) :- new_end(P,S,E), kept(P).

% [kept-source]
result_source(P,S,Q) :- kept(P), source(P,S,Q), states(Q,S).

% [chosen-class]
kept(C) :- chosen(C).

% [added-ancestor] It does not join the chosen set, so it brings no properties of its own.
added(Z,P,S,C) :- kept(P), end(P,S,E), narrowed(E,Z), class(Z), not chosen(Z), member(E,C).

% [added-class]
kept(Z) :- added(Z,_,_,_).

% [climb-from-property]
goal(P) :- property(P).

% [shortcut] x ≺ y ≺ z ⟹ the link from x to z says nothing new
shortcut(X,Z) :- next_kept(X,Z), above(X,Y), kept(Y), above(Y,Z), not above(Y,X), not above(Z,Y).

% [kept-link] x ⪯ y
result_parent(X,Y) :- next_kept(X,Y), not shortcut(X,Y).

% [attached]
attached(P) :- end(P,_,E), not datatype(E).

% [unattached]
unattached(P) :- property(P), not attached(P).

#show kept/1.
#show result_end/3.
#show result_parent/2.
#show result_source/3.
#show added/4.
#show unattached/1.
