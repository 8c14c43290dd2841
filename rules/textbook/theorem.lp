% Theorem 1 of "Operations over Lightweight Ontologies": implication.
%
% Out: entails(E,F)       E ⊑ F follows, for a basic E and any node F
%      entails_role(R,S)  R ⊑ S follows

#include "levels.lp".

% [theorem-1.i] e ⊑ ⊥ ⟹ e ⊑ f
entails(E,F) :- basic(E), bottom_node(E), node(F).

% [theorem-1.ii] ⊤ ⊑ f ⟹ e ⊑ f
entails(E,F) :- basic(E), top_node(F).

% [theorem-1.iii] A path leads from e to f.
entails(E,F) :- basic(E), path(E,F).

% --- Beyond the paper: inclusions between properties

% [all-roles]
role_goal(R) :- inverse(R,_).

% [role-without-pairs]
empty_role(R) :- at_least(E,1,R), bottom_node(E).

% [role-path] r ⊑ s
entails_role(R,S) :- subrole(R,S).

% [role-empty] (≥1 r) ⊑ ⊥ ⟹ r ⊑ s
entails_role(R,S) :- empty_role(R), inverse(S,_).
