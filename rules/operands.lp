% Two ontologies in one graph. Each has its own ids, so every rule reasons on each alone.
%
% In:  twin(X,X2)  X in the first and X2 in the second are the same concept or role.
%                  Only those of the result's vocabulary have a twin. The two share ⊥
% Out: kept(X)     X is in the result's vocabulary, on either side

#include "hierarchy.lp".
#defined twin/2.

% [kept-in-first]
kept(X) :- twin(X,_).

% [kept-in-second]
kept(X2) :- twin(_,X2).

% [look-above-twin]
role_goal(R) :- kept(R), inverse(R,_).
