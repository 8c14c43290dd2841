% Where two names must be one, once names are not taken to be different.
%
% Input
%   key(K,C)      K is a key of the class C; C is 0 for owl:Thing
%   implies(E,C)  as in constraints.lp
%   and that of limits.lp
% Output
%   single(A,S,G)  s(a,b), s(a,c) ⟹ b ≈ c, with G as in limits.lp
%   keyed(A,K,E)   A is whoever else is keyed by K and shares a value on each of its properties.
%                  That is because A is in the concept E; E is 0 for a key of owl:Thing

#include "limits.lp".

#defined key/2.
#defined implies/2.

% [one-neighbour] a cannot have two neighbours through s
single(A,S,G) :- limit(A,S,2,G).

% [key-of-class] e(a), e ⊑ C, and C has the key
keyed(A,K,E) :- has(A,E), implies(E,C), key(K,C).

% [key-of-everything] owl:Thing has the key
keyed(A,K,0) :- individual(A), key(K,0).

#show single/3.
#show keyed/3.
