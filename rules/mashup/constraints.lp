% What the constraints mean for the terms that the sources use. It runs once, without the data.
%
% A role is a property or its inverse. Concepts, roles and exclusions are numbered.
%
% Input
%   subclass(E,F)       E ⊑ F is stated; so is (≥1 R) ⊑ ⊥, if R is below two disjoint roles
%   exclusive(X,E)      E is one of the concepts that the exclusion X states to be disjoint
%   subrole(R,S)        R ⊑ S is stated
%   inverse(R,Q)        Q is R⁻; given for every role
%   restriction(E,R,N)  E is (≥N R); given for N = 1 and for every stated count
%   nothing(E)          E is ⊥
%   class(C)            C is a class, and not a datatype
%   used_class(C)       some source asserts C(a)
%   denied_class(C)     some source asserts ¬C(a)
%   used_role(R)        some source asserts R(a,b)
% Output
%   below(R,S)          R ⊑ S follows
%   empty(E)            E ⊑ ⊥ follows
%   commits(E,F)        E ⊑ F follows, and F is in an exclusion or is denied
%   implies(E,C)        E ⊑ C follows, and C is a class
%   counted(R,S)        R(a,b) adds to a count of S that has consequences
%   classifying(S)      a count of S above 1 implies a class that (≥1 S) does not
%   doubtful(S)         S has a count above 1 and a required proper sub-role: a conflict may hide

#defined subclass/2.
#defined exclusive/2.
#defined subrole/2.
#defined inverse/2.
#defined restriction/3.
#defined nothing/1.
#defined class/1.
#defined used_class/1.
#defined denied_class/1.
#defined used_role/1.

% --- Roles ---

% [role-reflexivity] r ⊑ r
below(R,R) :- inverse(R,Q).

% [role-transitivity] r ⊑ s, s ⊑ t ⟹ r ⊑ t
below(R,T) :- below(R,S), subrole(S,T).

% [role-inversion] r ⊑ s⁻, s ⊑ t ⟹ r ⊑ t⁻
below(R,U) :- below(R,Q), inverse(Q,S), subrole(S,T), inverse(T,U).

% --- Concepts, from those that the data can reach ---

% [start-at-class] C(a) is asserted ⟹ C ⊑ C
entails(C,C) :- used_class(C).

% [start-at-role] r(a,b) is asserted, r ⊑ s ⟹ (≥n s) ⊑ (≥n s)
entails(E,E) :- used_role(R), below(R,S), restriction(E,S,N).

% [other-end] e ⊑ (≥n r) ⟹ every e has a neighbour in (≥1 r⁻)
demands(E,G) :- entails(E,F), restriction(F,R,N), inverse(R,Q), restriction(G,Q,1).

% [start-at-other-end] a neighbour in g is demanded ⟹ g ⊑ g
entails(G,G) :- demands(E,G).

% [stated-step] e ⊑ f, f ⊑ g ⟹ e ⊑ g
entails(E,G) :- entails(E,F), subclass(F,G).

% [count-step] e ⊑ (≥n r), r ⊑ s, m ≤ n ⟹ e ⊑ (≥m s)
entails(E,G) :- entails(E,F), restriction(F,R,N), below(R,S), restriction(G,S,M), M <= N.

% [meets-exclusion] e ⊑ f, and f is in an exclusion
meets(E,X,F) :- entails(E,F), exclusive(X,F).

% [empty-by-bottom] e ⊑ ⊥
empty(E) :- entails(E,F), nothing(F).

% [empty-by-exclusion] e ⊑ f, e ⊑ g, f ⊑ ¬g ⟹ e ⊑ ⊥
empty(E) :- meets(E,X,F), meets(E,X,G), F < G.

% [empty-by-other-end] e ⊑ (≥n r), (≥1 r⁻) ⊑ ⊥ ⟹ e ⊑ ⊥
empty(E) :- demands(E,G), empty(G).

% --- What an assertion can lead to ---

% [commits-to-excluded] e ⊑ f, f ⊑ ¬g ⟹ e(a) can clash with g(a)
commits(E,F) :- meets(E,X,F), not empty(E).

% [commits-to-denied] e ⊑ C ⟹ e(a) can clash with ¬C(a)
commits(E,C) :- entails(E,C), denied_class(C), not empty(E).

% [implies-class] e ⊑ C, e(a) ⟹ C(a)
implies(E,C) :- entails(E,C), class(C), not empty(E).

% [counted-by-inclusion] (≥n s) ⊑ f, n > 1 ⟹ the neighbours through s must be counted
counted(R,S) :- used_role(R), below(R,S), restriction(E,S,N), N > 1, subclass(E,F).

% [counted-by-exclusion] (≥n s) ⊑ ¬f, n > 1 ⟹ the neighbours through s must be counted
counted(R,S) :- used_role(R), below(R,S), restriction(E,S,N), N > 1, exclusive(X,E).

% [classifying-count] (≥n s) ⊑ C but not (≥1 s) ⊑ C ⟹ joining two neighbours can lose C(a)
classifying(S) :- restriction(E,S,N), implies(E,C), restriction(D,S,1), not implies(D,C).

% [required-role] e ⊑ (≥n r) is stated, and the data can reach e
required(R) :- entails(E,F), subclass(F,G), restriction(G,R,N).

% [doubtful-count] r is required, r ⊑ s but not s ⊑ r, and s has a count above 1
doubtful(S) :- required(R), below(R,S), not below(S,R), restriction(E,S,N), N > 1.

#show below/2.
#show empty/1.
#show commits/2.
#show implies/2.
#show counted/2.
#show classifying/1.
#show doubtful/1.
