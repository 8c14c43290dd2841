% The terms that were not chosen, but whose assertions imply some in the chosen terms.
%
% Input
%   chosen_class(C)     the class C was chosen
%   chosen_role(R)      the property R, or its inverse, was chosen
%   and that of constraints.lp, where the terms in question are "used"
% Output
%   narrower_class(C)   C(a) says something in the chosen terms
%   narrower_role(R)    so does R(a,b)

#include "constraints.lp".

#defined chosen_class/1.
#defined chosen_role/1.

% [narrower-class] C ⊑ D, and D is chosen
narrower_class(C) :- used_class(C), entails(C,D), chosen_class(D), not chosen_class(C).

% [narrower-role] r ⊑ s, and s is chosen
narrower_role(R) :- used_role(R), below(R,S), chosen_role(S), not chosen_role(R).

% [classifying-role] (≥n r) ⊑ D, and D is chosen
narrower_role(R) :-
    used_role(R), below(R,S), restriction(E,S,N), entails(E,D), chosen_class(D), not chosen_role(R).

#show narrower_class/1.
#show narrower_role/1.
