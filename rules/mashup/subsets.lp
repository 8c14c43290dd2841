% The consistent subsets of some assertions: one answer set for each.
%
% The world is open, and two names denote different things unless kept links join them.
%
% Input, where I numbers an assertion and A and B number names or literal values
%   position(I,K)        I may be kept or dropped; it is K-th in its group, from 0
%   membership(I,A,C)    I is C(A)
%   nonmembership(I,A,C) I is ¬C(A)
%   edge(I,A,R,B)        I is R(A,B)
%   nonedge(I,A,R,B)     I is ¬R(A,B)
%   link(I,A,B)          I is A ≈ B
%   nonlink(I,A,B)       I is ¬(A ≈ B)
%   disjoint_roles(S,T)  S ⊑ ¬T is stated
%   inverse(R,Q), restriction(E,R,N), below(R,S), counted(R,S)  as in constraints.lp
% Output
%   dropped(I)           I is not in the subset

#include "clashes.lp".

#defined position/2.
#defined membership/3.
#defined nonmembership/3.
#defined edge/4.
#defined nonedge/4.
#defined link/3.
#defined nonlink/3.
#defined disjoint_roles/2.
#defined inverse/2.
#defined restriction/3.
#defined below/2.
#defined counted/2.

% [choice] any assertion may be kept
{ kept(I) } :- position(I,K).

% [dropped] the others are dropped
dropped(I) :- position(I,K), not kept(I).

% --- Links. What holds of a name travels along them one at a time: no closure is built. ---

% [link-forward] a ≈ b is kept
joined(A,B) :- link(I,A,B), kept(I).

% [link-backward] a ≈ b ⟹ b ≈ a
joined(B,A) :- link(I,A,B), kept(I).

% [shared-concept] f(a), a ≈ b ⟹ f(b)
holds(B,F) :- holds(A,F), joined(A,B).

% --- Concepts ---

% [arc-forward] r(a,b)
arc(I,A,R,B) :- edge(I,A,R,B).

% [arc-backward] r(a,b) ⟹ r⁻(b,a)
arc(I,B,Q,A) :- edge(I,A,R,B), inverse(R,Q).

% [kept-class] C(a) is kept
has(A,C) :- membership(I,A,C), kept(I).

% [kept-denial] ¬C(a) is kept
lacks(A,C) :- nonmembership(I,A,C), kept(I).

% [some-neighbour] r(a,b) ⟹ (≥1 r)(a)
has(A,E) :- arc(I,A,R,B), kept(I), restriction(E,R,1).

% [count-here] a name with an arc that is counted answers for its whole individual
counting(A,S) :- arc(I,A,R,B), counted(R,S).

% [many-neighbours] s(a,b₁), …, s(a,bₙ) for n different individuals ⟹ (≥n s)(a)
has(A,E) :- counting(A,S), restriction(E,S,N), N > 1, N <= #count { L : neighbour(A,S,L) }.

% --- Neighbours. Each individual is counted once, under its least watched name. ---

% [tracked-for-count] the neighbours through s are needed for a count
tracked(R,S) :- counted(R,S).

% [tracked-for-denial] the neighbours through s are needed for a denial
tracked(R,S) :- nonedge(I,A,S,B), below(R,S).

% [tracked-for-exclusion] the neighbours through s are needed for s ⊑ ¬t
tracked(R,S) :- disjoint_roles(S,T), below(R,S).

% [tracked-for-excluded] and so are those through t
tracked(R,T) :- disjoint_roles(S,T), below(R,T).

% [watched-neighbour] b ≈ b, where b may be a neighbour
same(B,B) :- arc(I,A,R,B), tracked(R,S).

% [watched-difference] a ≈ a, where ¬(a ≈ b) may be kept
same(A,A) :- nonlink(I,A,B).

% [same-transitivity] a ≈ b, b ≈ c ⟹ a ≈ c
same(A,C) :- same(A,B), joined(B,C).

% [shadowed] a ≈ b, a < b ⟹ b does not stand for its individual
shadowed(B) :- same(A,B), A < B.

% [neighbour] r(a,b), r ⊑ s, l ≈ b ⟹ s(a,l)
neighbour(A,S,L) :- arc(I,A,R,B), kept(I), tracked(R,S), same(L,B), not shadowed(L).

% [shared-neighbour] s(a,l), a ≈ b ⟹ s(b,l)
neighbour(B,S,L) :- neighbour(A,S,L), joined(A,B).

% --- Consistency ---

% [no-empty-concept] nothing is in an empty concept
:- impossible(A,E).

% [no-overlap] nothing is in two disjoint concepts
:- overlap(A,F,G).

% [no-denied-class] C(a), ¬C(a) ⟹ ⊥
:- refuted(A,C).

% [no-denied-edge] s(a,b), ¬s(a,b) ⟹ ⊥
:- nonedge(I,A,S,B), kept(I), neighbour(A,S,L), same(L,B).

% [no-disjoint-edges] s(a,b), t(a,b), s ⊑ ¬t ⟹ ⊥
:- disjoint_roles(S,T), neighbour(A,S,L), neighbour(A,T,L).

% [no-denied-link] a ≈ b, ¬(a ≈ b) ⟹ ⊥
:- nonlink(I,A,B), kept(I), same(A,B).

#show dropped/1.
