% The ranges that a source's values break, and what takes their place.
%
% An inclusion cannot conflict with data, but for a range: "unknown" cannot be made an integer.
%
% Input
%   misfit(Q,F)   Q is p⁻, and some value of p cannot be an F
%   restriction(E,R,N), subclass(E,F), below(R,S), entails(E,F)  as in closure.lp
% Output
%   broken(E,G)       the candidate E ⊑ G is broken
%   replacement(E,G)  E ⊑ G follows from a broken candidate, and holds

#defined misfit/2.
#defined restriction/3.
#defined subclass/2.
#defined below/2.
#defined entails/2.

% [unfit-values] r ⊑ s, and a value of r cannot be an f ⟹ nor can all the values of s
unfit(E,F) :- misfit(Q,F), below(Q,S), restriction(E,S,1).

% [unfit-below] not all of e can be an f, g ⊑ f ⟹ not all of e can be a g
refuted(E,G) :- unfit(E,F), entails(G,F).

% [broken-range] (≥1 r⁻) ⊑ g is a candidate, and not every value can be a g
broken(E,G) :- subclass(E,G), refuted(E,G).

% [weaker-range] (≥1 s⁻) ⊑ g is broken, r ⊑ s, g ⊑ f, and the values of r can be an f
replacement(H,F) :-
    broken(E,G), restriction(E,S,1), below(Q,S), restriction(H,Q,1), entails(G,F), not refuted(H,F).

#show broken/2.
#show replacement/2.
