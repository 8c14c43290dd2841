% The exclusions that a source breaks, and those of their consequences that take their place.
%
% An exclusion is E ⊑ ¬F. A maximum count has a restriction for F, and E ⊑ ⊥ has ⊤ for F.
% Disjoint properties are judged by the same rules, with roles for concepts and pairs for individuals.
%
% Input
%   exclusion(E,F)      E ⊑ ¬F is a candidate
%   overlap(E,F)        the completed data has an individual in both; given for a candidate, and for
%                       all that is below its two sides
%   most(E,R,N)         the most neighbours through R that an E has is N
%   restriction(E,R,N), below(R,S), arc(E,F)  as in closure.lp
% Output
%   broken(E,F)         the candidate E ⊑ ¬F is broken
%   replacement(E,F)    E ⊑ ¬F follows from a broken candidate, and holds
%   maximum(E,R,N)      so does E ⊑ ¬(≥N+1 R), and for no smaller N

#defined exclusion/2.
#defined overlap/2.
#defined most/3.
#defined restriction/3.
#defined below/2.
#defined arc/2.

% [broken-exclusion] e ⊑ ¬f, e(a), f(a) ⟹ ⊥
broken(E,F) :- exclusion(E,F), overlap(E,F).

% --- Go down from a broken exclusion, one side and one step at a time, until it holds ---

% [fails-as-candidate] e ⊑ ¬f is broken
fails(E,F) :- broken(E,F).

% [weaken-left] e ⊑ ¬f, d ⊑ e ⟹ d ⊑ ¬f
weaker(D,F) :- fails(E,F), arc(D,E).

% [weaken-right] e ⊑ ¬f, g ⊑ f ⟹ e ⊑ ¬g
weaker(E,G) :- fails(E,F), arc(G,F).

% [fails-too] a weaker exclusion is broken as well
fails(E,F) :- weaker(E,F), overlap(E,F).

% [weaker-holds] a weaker exclusion is not broken
replacement(E,F) :- weaker(E,F), not overlap(E,F).

% --- A broken maximum is raised to the least that the data obeys ---

% [limited-left] (≥n s) ⊑ ¬f is broken, r ⊑ s ⟹ it limited the neighbours through r
limited(R) :- broken(E,F), restriction(E,S,N), below(R,S).

% [limited-right] e ⊑ ¬(≥n s) is broken, r ⊑ s ⟹ it limited the neighbours through r
limited(R) :- broken(E,F), restriction(F,S,N), below(R,S).

% [raise-left] (≥n r) ⊑ ¬f, and no f has more than m ≥ n ⟹ f ⊑ ¬(≥m+1 r)
maximum(F,R,M) :- fails(E,F), restriction(E,R,N), limited(R), most(F,R,M).

% [raise-right] e ⊑ ¬(≥n r), and no e has more than m ≥ n ⟹ e ⊑ ¬(≥m+1 r)
maximum(E,R,M) :- fails(E,F), restriction(F,R,N), limited(R), most(E,R,M).

#show broken/2.
#show replacement/2.
#show maximum/3.
