% infer.lp, and the disjointness that shows only when its two sides are taken together.
%
% From Car ≡ Vehicle ⊓ Wheeled and Car ⊑ ¬Boat, no path tells that a boat which is a vehicle has no
% wheels. Each pair therefore gets a node for their intersection, which is saturated like any goal.
%
% Invariant: with the paths of the completed graph, the result gives each pair whose trial is empty.
%
% In:  trial(E,F,X)  X is empty only if E ⊑ ¬F, for two kept concepts or roles; and see infer.lp
% Out: result_disjoint(E,F), result_disjoint_roles(R,S), and see infer.lp

#include "infer.lp".
#defined trial/3.

% [try]
goal(X) :- trial(_,_,X).

% [only-on-trial]
on_trial(X) :- trial(_,_,X), not arc(_,X), not witness(_,X).

% [conjoined] e ⊓ f ⊑ ⊥ ⟹ e ⊑ ¬f
apart(E,F) :- trial(E,F,X), empty(X).

% [side-above-trial] e ⊑ g, g ⊑ ¬h
side_facing(E,H) :- apart(E,_), reach(E,G), disjoint(G,H).

% [apart-by-path] e ⊑ ¬h, f ⊑ h ⟹ e ⊑ ¬f
apart_by_path(E,F) :- apart(E,F), side_facing(E,H), reach(F,H).

% [new-disjointness]
result_disjoint(E,F) :- apart(E,F), reach(E,E), not apart_by_path(E,F), not empty(E), not empty(F).

% [subjects-apart] (≥1 r) ⊑ ¬(≥1 s) ⟹ r ⊑ ¬s
ends_apart(R,S) :- apart(E,F), at_least(E,1,R), at_least(F,1,S).

% [values-apart] r⁻ ⊑ ¬s⁻ ⟹ r ⊑ ¬s
ends_apart(R,S) :- ends_apart(RI,SI), inverse(R,RI), inverse(S,SI).

% [no-common-pair] Nothing can have one value for both.
result_disjoint_roles(R,S) :- apart(R,S), at_least(E,1,R), at_least(F,1,S), not ends_apart(R,S),
                              not empty(E), not empty(F).

#show result_disjoint/2.
#show result_disjoint_roles/2.
