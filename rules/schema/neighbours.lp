% The hierarchy among some of the terms of the global schema.
%
% In:  kept(X)
% Out: next_kept(X,Y)  X and Y are kept, and a path through no other kept term leads up from X to Y

#include "graph.lp".

% [set-out] x ⪯ x
passes(X,X) :- kept(X).

% [pass-dropped] x ⪯ y, y ⪯ z ⟹ x ⪯ z, where z is dropped
passes(X,Z) :- passes(X,Y), parent(Y,Z), not kept(Z).

% [next-kept] x ⪯ y, y ⪯ z ⟹ x ⪯ z, where z is kept
next_kept(X,Z) :- passes(X,Y), parent(Y,Z), kept(Z), X != Z.
