% What data can state that puts an individual in a concept, so that shapes need no reasoner.
%
% A role is a property or its inverse. Concepts and roles are numbered, and counts go by rank.
%
% Input
%   subclass(E,F)       E ⊑ F is stated
%   subrole(R,S)        R ⊑ S is stated; given for R⁻ and S⁻ too
%   role(R)             R is a role
%   restriction(E,R,N)  E is (≥N R); given for the count 1 and for every stated count
%   class(C)            C is a class, and not a datatype
%   sought(F)           a shape must tell who is an F
%   object_values(R,E)  the property R is declared to lead to individuals, and E is (≥1 R⁻)
% Output
%   below(R,S)          R ⊑ S follows
%   witness(E,F)        E ⊑ F follows, and no other witness of F counts all that E counts
%   class_range(R,C)    a literal value of R is rejected, since it cannot be a C

#defined subclass/2.
#defined subrole/2.
#defined role/1.
#defined restriction/3.
#defined class/1.
#defined sought/1.
#defined object_values/2.

% [role-reflexivity] r ⊑ r
below(R,R) :- role(R).

% [role-transitivity] r ⊑ s, s ⊑ t ⟹ r ⊑ t
below(R,T) :- below(R,S), subrole(S,T).

% [count-arc] r ⊑ s, m ≤ n ⟹ (≥n r) ⊑ (≥m s)
counts_within(E,F) :- restriction(E,R,N), below(R,S), restriction(F,S,M), M <= N.

% [stated-arc] e ⊑ f is stated
arc(E,F) :- subclass(E,F).

% [counted-arc] e ⊑ f by their counts alone
arc(E,F) :- counts_within(E,F).

% [reflexivity] f ⊑ f
under(F,F) :- sought(F).

% [transitivity] e ⊑ g, g ⊑ f ⟹ e ⊑ f
under(E,F) :- arc(E,G), under(G,F).

% [wider-count] e ⊑ g by their counts, and not the other way round
stands_for(G,E) :- counts_within(E,G), not counts_within(G,E).

% [equal-count] e ≡ g by their counts, and g comes first
stands_for(G,E) :- counts_within(E,G), counts_within(G,E), G < E.

% [covered] g ⊑ f, and a test for g finds every e
covered(E,F) :- under(G,F), stands_for(G,E).

% [witness] e ⊑ f, and e needs a test of its own
witness(E,F) :- under(E,F), not covered(E,F).

% [range-start] every value of r is in (≥1 r⁻)
range(R,E) :- object_values(R,E).

% [range-step] every value of r is an e, e ⊑ f ⟹ every value of r is an f
range(R,F) :- range(R,E), arc(E,F).

% [class-range] every value of r is an individual of the class C
class_range(R,C) :- range(R,C), class(C).

#show below/2.
#show witness/2.
#show class_range/2.
