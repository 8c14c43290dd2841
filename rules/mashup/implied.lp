% The method "implied": the most implied class and property assertions. Ties go by priority.
%
% This is the problem MASHUP of "Dealing with inconsistencies in Linked Data Mashups".
%
% Input
%   given(I)      I is kept in any case, and is here for what it implies
%   names(A,N)    A stands for N names; more than one where their links are kept in any case
%   literal(A)    A is a literal value
%   scored(A)     the classes of A depend on this search
%   property(R)   the role R is a property, not an inverse
%   implies(E,C)  as in constraints.lp
%   top_level(L)  L is above the trust of every source
%   and that of priority.lp
% Output
%   dropped(I)    as in subsets.lp

#include "priority.lp".

#defined given/1.
#defined names/2.
#defined literal/1.
#defined scored/1.
#defined property/1.
#defined implies/2.
#defined top_level/1.

% [given] what is in no conflict is kept
kept(I) :- given(I).

% [implied-class] e(a), e ⊑ C ⟹ C(a)
instance(A,C) :- has(A,E), implies(E,C), scored(A).

% [implied-class-by-link] C(a), a ≈ b ⟹ C(b)
instance(B,C) :- instance(A,C), joined(A,B).

% [implied-edge] r(a,b), r ⊑ p ⟹ p(a,b)
related(A,P,B) :- arc(I,A,R,B), kept(I), below(R,P), property(P), not literal(A).

% [implied-edge-by-subject] p(a,b), a ≈ c ⟹ p(c,b)
related(C,P,B) :- related(A,P,B), joined(A,C).

% [implied-edge-by-object] p(a,b), b ≈ c ⟹ p(a,c)
related(A,P,C) :- related(A,P,B), joined(B,C).

% [most-classes] each C(a) is a gain
:~ instance(A,C), names(A,N), top_level(L). [-N@L,A,C]

% [most-edges] each p(a,b) is a gain
:~ related(A,P,B), names(A,M), names(B,N), top_level(L). [-M*N@L,A,P,B]
