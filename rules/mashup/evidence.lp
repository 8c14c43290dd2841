% What speaks for and against a link: the descriptions of the two individuals that it would join.
%
% Input, where L numbers a link, or all links whose ends compare alike
%   end(L,A,B)     A is one end of L, and B the other; given both ways
%   shared(L,S,N)  the ends have N neighbours through S in common
%   own(A,S,N)     the end A has N neighbours through S that the other end lacks
%   different(L)   the ends are stated to be different, or what the ontology says of them clashes
%   denied(L)      joined, they would have an edge that is denied, or two that are disjoint, or
%                  a clash of background.lp
%   inverse(R,Q), below(R,S)  as in constraints.lp
%   and that of limits.lp, for the ends
% Output
%   agrees(L,S), contradicts(L,S)  the neighbours through S speak for L, or against it
%   disjoint(L,A,F,G)  the end A is in F, and the other end is in G, or is denied to be in -G
%   margin(L,M)        L has M more agreements than contradictions
%   cut(L)             the evidence is against L
%   inconsistent(L)    L would make a clash that is not there without it

#include "limits.lp".

#defined end/3.
#defined shared/3.
#defined own/3.
#defined different/1.
#defined denied/1.
#defined inverse/2.
#defined below/2.

% --- What is decisive. An end that is in both of two disjoint concepts says nothing. ---

% [disjoint-ends] f(a), g(b), f ⊑ ¬g
disjoint(L,A,F,G) :- end(L,A,B), takes(A,X,F), takes(B,X,G), not holds(A,G), not holds(B,F).

% [denied-class] C(a), ¬C(b)
disjoint(L,A,C,-C) :- end(L,A,B), holds(A,C), lacks(B,C), not lacks(A,C), not holds(B,C).

% [decided-by-classes] disjoint classes outweigh any agreement
decided(L) :- disjoint(L,A,F,G).

% [decided-by-difference] and so does ¬(a ≈ b)
decided(L) :- different(L).

% --- Values ---

% [limit-of-either] a limit of one end holds for both
bound(L,S,N) :- end(L,A,B), limit(A,S,N,G).

% [over-already] an end has too many neighbours by itself
over(L,S) :- end(L,A,B), limit(A,S,N,G), shared(L,S,K), own(A,S,M), K + M >= N.

% [too-many] together, the ends have too many neighbours
too_many(L,S) :- bound(L,S,N), end(L,A,B), shared(L,S,K), own(A,S,M), own(B,S,O), K + M + O >= N.

% [against-by-joining] it is the link that makes them too many
against(L,S) :- too_many(L,S), not over(L,S).

% [against-by-differing] or both ends have some, and none in common
against(L,S) :- too_many(L,S), shared(L,S,0), end(L,A,B), own(A,S,M), own(B,S,O), M > 0, O > 0.

% [for-by-single-value] they share the one value that each may have
for(L,S) :- bound(L,S,2), shared(L,S,K), K > 0.

% [for-by-identifier] they share a value that only one individual may have: (≥2 s⁻) ⊑ ⊥
for(L,S) :- shared(L,S,K), K > 0, inverse(S,Q), restriction(E,Q,2), empty(E).

% --- Weighing. A value counts once, under the widest of the roles that it is a value of. ---

% [strictly-wider] s ⊑ t, but not t ⊑ s
wider(S,T) :- below(S,T), not below(T,S).

% [first-equivalent] of equivalent roles, the first stands for all
wider(S,T) :- below(S,T), below(T,S), T < S.

% [agreement] one property on which the ends agree
agrees(L,S) :- for(L,S), not for(L,T) : wider(S,T).

% [contradiction] one property on which they contradict each other
contradicts(L,S) :- against(L,S), not against(L,T) : wider(S,T).

% [margin] a denied edge, or a clash through the background, is one more contradiction
margin(L,M) :- end(L,_,_), M = #sum { 1,S : agrees(L,S); -1,S : contradicts(L,S); -1 : denied(L) }.

% [cut-decided] something decisive is against the link
cut(L) :- decided(L).

% [cut-outweighed] the ends contradict each other more than they agree
cut(L) :- margin(L,M), M < 0.

% --- An inferred link must bring no clash at all ---

% [inconsistent-decided] what is decisive is a clash
inconsistent(L) :- decided(L).

% [inconsistent-values] so is each contradiction
inconsistent(L) :- contradicts(L,S).

% [inconsistent-edges] and a denied edge
inconsistent(L) :- denied(L).

#show agrees/2.
#show contradicts/2.
#show disjoint/4.
#show margin/2.
#show cut/1.
#show inconsistent/1.
