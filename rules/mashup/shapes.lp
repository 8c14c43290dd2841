% The clashes in a shape, and what is to blame for them.
%
% A shape is all that is asserted of one individual, or between two, without their names.
% Judging shapes tells what needs no search, and afterwards why an assertion was rejected.
%
% Input
%   has(A,E), lacks(A,C)  the shape of an individual, as in clashes.lp
%   relates(A,R)          in the shape A of a pair (a,b), R(a,b) is asserted
%   denies(A,R)           in the shape A of a pair (a,b), ¬R(a,b) is asserted
%   below(R,S)            as in constraints.lp; here owl:sameAs is one more role
%   disjoint_roles(S,T)   S ⊑ ¬T is stated; given for S⁻ and T⁻ too
% Output
%   impossible(A,E), overlap(A,F,G), refuted(A,C)  as in clashes.lp
%   blamed(A,F,E)         F is part of a clash in A, and comes from the asserted concept E
%   forbidden(A,R,S)      R(a,b) clashes with ¬S(a,b)
%   rival(A,R,Q,S,T)      R(a,b) clashes with Q(a,b), because S ⊑ ¬T

#include "clashes.lp".

#defined relates/2.
#defined denies/2.
#defined below/2.
#defined disjoint_roles/2.

% [clashing-first] f(a) clashes with g(a)
clashing(A,F) :- overlap(A,F,G).

% [clashing-second] g(a) clashes with f(a)
clashing(A,G) :- overlap(A,F,G).

% [clashing-denied] C(a) clashes with ¬C(a)
clashing(A,C) :- refuted(A,C).

% [blame] f(a) clashes, e(a), e ⊑ f ⟹ e(a) is to blame
blamed(A,F,E) :- clashing(A,F), has(A,E), commits(E,F).

% [in-denied-role] r(a,b), r ⊑ s, ¬s(a,b) ⟹ ⊥
forbidden(A,R,S) :- relates(A,R), below(R,S), denies(A,S).

% [in-disjoint-roles] r(a,b), q(a,b), r ⊑ s, q ⊑ t, s ⊑ ¬t ⟹ ⊥
rival(A,R,Q,S,T) :- relates(A,R), below(R,S), disjoint_roles(S,T), below(Q,T), relates(A,Q).

#show impossible/2.
#show overlap/3.
#show refuted/2.
#show blamed/3.
#show forbidden/3.
#show rival/5.
