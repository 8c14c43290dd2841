% Disjoint, reflexive and irreflexive properties.
%
% Out: roles_apart(R,S)    R ⊑ ¬S in one step
%      role_excludes(R,S)  R ⊑ ¬S, for an S that is one side of such a step
%      reflexive(R)        everything is related to itself by R
%      irreflexive(R)      nothing is
%      role_arc(R,S), arc(E,F), clash(E)  see ../hierarchy.lp, ../graph.lp and ../emptiness.lp

#include "facts.lp".
#include "../graph.lp".

% [every-role-goal] There are few roles, so the hierarchy above each is known.
role_goal(R) :- inverse(R,_).

% [rest-of-chain-goal]
role_goal(T) :- stated_chain(_,_,T).

% --- Disjointness

% [stated-disjoint-properties] r ⊑ ¬s is stated
roles_apart(R,S) :- stated_disjoint_roles(R,S).

% [property-duality] r ⊑ ¬s ⟹ s ⊑ ¬r
roles_apart(S,R) :- roles_apart(R,S).

% [inverse-disjointness] r ⊑ ¬s ⟹ r⁻ ⊑ ¬s⁻
roles_apart(RI,SI) :- roles_apart(R,S), inverse(R,RI), inverse(S,SI).

% [inherited-property-disjointness] r ⊑ s, s ⊑ ¬t ⟹ r ⊑ ¬t
role_excludes(R,T) :- subrole(R,S), roles_apart(S,T).

% [contradictory-property] r ⊑ s, r ⊑ ¬s ⟹ (≥1 r) ⊑ ⊥
clash(E) :- role_excludes(R,S), subrole(R,S), at_least(E,1,R).

% --- Reflexivity

% [stated-reflexivity]
reflexive(R) :- stated_reflexive(R).

% [reflexive-inverse] r is reflexive ⟹ r⁻ is
reflexive(S) :- reflexive(R), inverse(R,S).

% [reflexive-super-property] r is reflexive, r ⊑ s ⟹ s is reflexive
reflexive(S) :- reflexive(R), role_arc(R,S).

% [skip-first] r is reflexive, r∘s ⊑ t ⟹ s ⊑ t
role_arc(S,T) :- reflexive(R), stated_chain(R,S,T).

% [skip-second] s is reflexive, r∘s ⊑ t ⟹ r ⊑ t
role_arc(R,T) :- reflexive(S), stated_chain(R,S,T).

% [own-value] r is reflexive ⟹ ⊤ ⊑ (≥1 r)
arc(T,E) :- reflexive(R), at_least(E,1,R), object(E,T).

% --- Irreflexivity

% [stated-irreflexivity]
irreflexive(R) :- stated_irreflexive(R).

% [irreflexive-inverse] r is irreflexive ⟹ r⁻ is
irreflexive(S) :- irreflexive(R), inverse(R,S).

% [irreflexive-sub-property] r ⊑ s, s is irreflexive ⟹ r is
irreflexive(R) :- role_arc(R,S), irreflexive(S).

% [apart-from-reflexive] r ⊑ ¬s, s is reflexive ⟹ r is irreflexive
irreflexive(R) :- roles_apart(R,S), reflexive(S).

% [contradictory-loop] r is reflexive and irreflexive ⟹ ⊤ ⊑ ⊥
clash(T) :- reflexive(R), irreflexive(R), at_least(E,1,R), object(E,T).
