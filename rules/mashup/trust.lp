% The order of trust in the sources, for the properties that have one of their own.
%
% Input
%   list(L,P)       the L-th list of sources is for the property P
%   listed(L,S,K)   the source S is K-th in that list
%   rank(S,K)       S is K-th in the general order; sources may share a place
%   under(R,P)      the property R is P, or lies below P or its inverse
% Output
%   governs(L,R)    the list L decides for the property R
%   before(L,S,T)   where the list L decides, S is trusted more than T

#defined list/2.
#defined listed/3.
#defined rank/2.
#defined under/2.

% [applies] r ⊑ p ⟹ the list of p applies to r
applies(L,R) :- list(L,P), under(R,P).

% [nearer-list] r ⊑ q ⊑ p but not p ⊑ q ⟹ the list of q takes the place of that of p
displaced(L,R) :- applies(L,R), applies(M,R), list(L,P), list(M,Q), under(Q,P), not under(P,Q).

% [earlier-list] of two lists that are as near as each other, the first is taken
second(L,R) :- applies(L,R), applies(M,R), M < L, not displaced(M,R).

% [governs] one list is left
governs(L,R) :- applies(L,R), not displaced(L,R), not second(L,R).

% [unlisted] the list does not name the source
unlisted(L,S) :- list(L,P), rank(S,K), not named(L,S).

% [named] it does
named(L,S) :- listed(L,S,K).

% [listed-order] the named sources are trusted in the order of the list
before(L,S,T) :- listed(L,S,K), listed(L,T,J), K < J.

% [listed-first] they come before all others
before(L,S,T) :- named(L,S), unlisted(L,T).

% [general-order] the others keep their order
before(L,S,T) :- unlisted(L,S), unlisted(L,T), rank(S,K), rank(T,J), K < J.

#show governs/2.
#show before/3.
