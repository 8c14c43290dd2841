% The empty classes and properties, with their least ⊥-levels and the root causes among them.
%
% Out: level(E,N) and root(E), as in ../check.lp.

#include "levels.lp".

% [term-class]
term(E) :- class(E).

% [term-property]
term(E) :- at_least(E,1,_).

% [least]
level(E,L) :- term(E), bottom_node(E), L = #min { N : has_level(E,N) }.

% [below-earlier] e is strictly below a term that was empty no later.
consequence(E) :- level(E,N), path(E,F), not same(E,F), level(F,M), M <= N.

% [inverse-earlier] e is the same as (≥1 r), and (≥1 r⁻) was empty earlier.
consequence(E) :- level(E,N), same(E,F), at_least(F,1,R), inverse(R,S), at_least(G,1,S),
                  level(G,M), M < N.

% [no-earlier]
root(E) :- level(E,_), not consequence(E).

#show level/2.
#show root/1.
