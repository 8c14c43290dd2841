% The fillers of a relationship, found by walking up from its value and on along transitive roles.
%
% In:  filler(X,R,W)   the walk starts from this value, which chains.lp found
%      stop(D)         the walk need not go past D ...
%      restless(R)     ... unless it is on the role R
%      own_range(R,D)  nor past D, if it is on R
% Out: filler(X,R,D)   X ⊑ ∃R.D

#include "chains.lp".
#defined stop/1.
#defined restless/1.
#defined own_range/2.

% [wider-filler] x ⊑ ∃r.d, d ⊑ g ⟹ x ⊑ ∃r.g
filler(X,R,G) :- filler(X,R,D), arc(D,G), not stop(D), not own_range(R,D).

% [past-stop]
filler(X,R,G) :- filler(X,R,D), restless(R), arc(D,G).

% [on-transitive-role] r ⊑ t, and t is transitive
walks(R,T) :- transitive(T), subrole(R,T).

% [follow-filler]
followed(Y) :- filler(_,R,Y), walks(R,_), has_values(Y).

% [next-value] y ⊑ ∃s.v, s ⊑ t ⟹ y ⊑ ∃t.v
next_value(Y,T,V) :- requires(Y,S,V), walks(S,T), not idle(Y).

% [transitive-path] x ⊑ ∃t.y, y ⊑ ∃t.v, t is transitive ⟹ x ⊑ ∃t.v
filler(X,T,V) :- filler(X,R,Y), next_value(Y,T,V), walks(R,T).
