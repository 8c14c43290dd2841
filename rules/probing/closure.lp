% How the inclusions complete the data of a probed source. It runs before anything is counted.
%
% A role is a property or its inverse. Concepts and roles are numbered.
%
% Input
%   concept(E)          E is a class, a datatype, a restriction, or the neighbour in a relationship
%   subclass(E,F)       E ⊑ F is a candidate
%   subrole(R,S)        R ⊑ S is a candidate; given for R⁻ and S⁻ too
%   inverse(R,Q)        Q is R⁻; given for every role
%   restriction(E,R,N)  E is (≥N R); given for N = 1 and for every count in a candidate
%   relationship(E,X)   E ⊑ ∃r.C is a candidate, and X is below (≥1 r⁻) and C
% Output
%   below(R,S)          R ⊑ S follows
%   arc(E,F)            E ⊑ F follows in one step
%   entails(E,F)        E ⊑ F follows
%   least(E,R,N)        E ⊑ (≥N R) follows
%   needs(E,X)          if there is an E, there is an X, which the data need not name

#defined concept/1.
#defined subclass/2.
#defined subrole/2.
#defined inverse/2.
#defined restriction/3.
#defined relationship/2.

% [role-reflexivity] r ⊑ r
below(R,R) :- inverse(R,Q).

% [role-transitivity] r ⊑ s, s ⊑ t ⟹ r ⊑ t
below(R,T) :- below(R,S), subrole(S,T).

% [stated-arc] e ⊑ f is a candidate
arc(E,F) :- subclass(E,F).

% [count-arc] r ⊑ s, m ≤ n ⟹ (≥n r) ⊑ (≥m s)
arc(E,F) :- restriction(E,R,N), below(R,S), restriction(F,S,M), M <= N, E != F.

% [reflexivity] e ⊑ e
entails(E,E) :- concept(E).

% [transitivity] e ⊑ f, f ⊑ g ⟹ e ⊑ g
entails(E,G) :- entails(E,F), arc(F,G).

% [least-count] e ⊑ (≥n r), r ⊑ s ⟹ e ⊑ (≥n s)
least(E,S,N) :- entails(E,F), restriction(F,R,N), below(R,S).

% [calls-by-minimum] e ⊑ (≥n r) ⟹ an e has a neighbour in (≥1 r⁻)
calls_for(E,X) :- subclass(E,F), restriction(F,R,N), inverse(R,Q), restriction(X,Q,1).

% [calls-by-relationship] e ⊑ ∃r.C ⟹ an e has a neighbour in (≥1 r⁻) ⊓ C
calls_for(E,X) :- relationship(E,X).

% [needs-neighbour] e ⊑ f, and an f has a neighbour in x
needs(E,X) :- entails(E,F), calls_for(F,X).

% [needs-further] an e needs an x, x ⊑ f, and an f has a neighbour in y
needs(E,Y) :- needs(E,X), entails(X,F), calls_for(F,Y).

#show below/2.
#show arc/2.
#show entails/2.
#show least/3.
#show needs/2.
