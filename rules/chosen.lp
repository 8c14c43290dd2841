% The part of the vocabulary that the user chose.
%
% In:  chosen(X)  X is a chosen class, or a chosen property in either direction
% Out: kept(X)    X is a concept or role that uses chosen terms alone

#include "facts.lp".
#defined chosen/1.

% [kept-term]
kept(X) :- chosen(X).

% [kept-restriction] Every count on a chosen property.
kept(E) :- at_least(E,_,R), chosen(R).
