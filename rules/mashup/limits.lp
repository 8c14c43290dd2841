% How many neighbours are too many for an individual, given its concepts.
%
% Input
%   individual(A)       A is the shape of an individual
%   restriction(E,S,N)  as in constraints.lp, for the roles in question
%   and that of clashes.lp
% Output
%   limit(A,S,N,G)      A cannot have N neighbours through S. That is so for everything where G is
%                       0; else because A is in the concept G, or is denied to be in the class -G

#include "clashes.lp".

#defined individual/1.
#defined restriction/3.

% [limit-for-all] (≥n s) ⊑ ⊥
limit(A,S,N,0) :- individual(A), restriction(E,S,N), N > 1, empty(E).

% [limit-for-concept] (≥n s) ⊑ f, f ⊑ ¬g, g(a)
limit(A,S,N,G) :- restriction(E,S,N), N > 1, commits(E,F), exclusive(X,F), takes(A,X,G), F != G.

% [limit-by-denial] (≥n s) ⊑ C, ¬C(a)
limit(A,S,N,-C) :- restriction(E,S,N), N > 1, commits(E,C), lacks(A,C).
