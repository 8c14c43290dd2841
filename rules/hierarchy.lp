% Property hierarchies, and where they make the constraint graph incomplete.
%
% In:  role_goal(R)   the super-roles of R are wanted
%      role_summit(S) the sub-roles of S are wanted
%      unreached(S)   nothing in the answer can have a value for S
% Out: role_arc(R,S)  R ⊑ S in one step
%      subrole(R,S)   R ⊑ S, for a goal R
%      role_below(R,S) R ⊑ S, for a summit S
%      doubtful(S)    values of different sub-roles may add up under a count on S

#include "facts.lp".
#defined unreached/1.

% [stated-property] r ⊑ s is stated
role_arc(R,S) :- stated_subproperty(R,S).

% [inverse-inclusion] r ⊑ s ⟹ r⁻ ⊑ s⁻
role_arc(RI,SI) :- stated_subproperty(R,S), inverse(R,RI), inverse(S,SI).

% [property-reflexivity] r ⊑ r
subrole(R,R) :- role_goal(R).

% [property-transitivity] r ⊑ s, s ⊑ t ⟹ r ⊑ t
subrole(R,T) :- subrole(R,S), role_arc(S,T).

% [summit] s ⊑ s
role_below(S,S) :- role_summit(S).

% [below-summit] r ⊑ s, s ⊑ t ⟹ r ⊑ t
role_below(R,T) :- role_arc(R,S), role_below(S,T).

% [look-above-count] To tell a proper sub-role from an equivalent one, look up from the count ...
role_goal(S) :- counted(S).

% [look-below-count] ... and down.
role_summit(S) :- counted(S).

% [doubt] A count above 1 meets a role with a proper sub-role.
doubtful(S) :- counted(S), role_below(R,S), not subrole(S,R), not unreached(S).

#show doubtful/1.
