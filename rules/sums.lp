% Where a result may lack a count that nobody named.
%
% From A ⊑ ∃p, A ⊑ ∃q, p ⊑ s, q ⊑ s and disjoint ranges for p and q, it follows that A ⊑ (≥2 s).
% No path says so. These rules find the pattern, so that the user can be told.
%
% In:  kept(X)      the concepts and roles of the result
% Out: doubtful(S)

#include "hierarchy.lp".

% [look-below-kept]
role_summit(S) :- kept(S), role_arc(_,S).

% [own-range] (≥1 r⁻) ⊑ (≥1 r⁻)
range_below(R,F) :- role_below(R,S), R != S, kept(S), inverse(R,RI), at_least(F,1,RI).

% [wider-range] (≥1 r⁻) ⊑ f, f ⊑ g ⟹ (≥1 r⁻) ⊑ g
range_below(R,G) :- range_below(R,F), arc(F,G).

% [range-excludes] (≥1 r⁻) ⊑ ¬g, for a sub-role r of s
range_excludes(R,S,G) :- range_below(R,F), disjoint(F,G), role_below(R,S), kept(S).

% [rivals] Two sub-roles of s can share no value.
rivals(R,T,S) :- range_excludes(R,S,G), range_below(T,G), role_below(T,S), R != T.

% [has-rival] (≥1 r) ⊑ (≥1 r)
has_value(E,R) :- rivals(R,_,_), at_least(E,1,R).

% [inherits-rival] e ⊑ f, f ⊑ (≥1 r) ⟹ e ⊑ (≥1 r)
has_value(E,R) :- arc(E,F), has_value(F,R).

% [values-add-up] A kept concept has a value for both.
doubtful(S) :- kept(E), has_value(E,R), has_value(E,T), rivals(R,T,S), not empty(E).
