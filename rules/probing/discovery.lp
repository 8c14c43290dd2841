% The constraints that a source's data suggests, if it is read as complete.
%
% Input
%   size(E,N)           the class E, or the restriction E = (≥1 r), has N individuals
%   support(N)          a constraint needs N individuals on its left side
%   tolerance(E,K)      at the confidence asked for, K individuals of E may disobey
%   outside(E,F,V)      V individuals of E are not in F, and some are
%   inside(E,F,V)       V individuals of E are in F; for two classes, given only if V > 0
%   class(C)            C is a class
%   restriction(E,R,N), below(R,S), arc(E,F)  as in closure.lp, for every count given above
% Output
%   inclusion(E,F)      E ⊑ F is observed: a subclass, a domain, a range or a minimum count
%   exclusion(E,F)      E ⊑ ¬F is observed: a disjointness or a maximum count

#defined size/2.
#defined support/1.
#defined tolerance/2.
#defined outside/3.
#defined inside/3.
#defined class/1.
#defined restriction/3.
#defined below/2.
#defined arc/2.

% [supported] e has enough individuals to go by
supported(E) :- size(E,N), support(M), N >= M.

% --- Inclusions ---

% [observed-inclusion] nearly every e is an f ⟹ e ⊑ f
within(E,F) :- supported(E), outside(E,F,V), tolerance(E,K), V <= K, E != F.

% [lower-minimum] e ⊑ (≥n r) is observed, m < n ⟹ e ⊑ (≥m r) adds nothing
slack(E,F) :- within(E,F), restriction(F,R,M), within(E,G), restriction(G,R,N), M < N.

% [tightest-inclusion] e ⊑ f is observed, and no higher minimum is
inclusion(E,F) :- within(E,F), not slack(E,F).

% [step-by-candidate] e ⊑ f follows from the candidates
step(E,F) :- arc(E,F).

% [step-by-observation] e ⊑ f is observed
step(E,F) :- inclusion(E,F).

% [step-by-count] e ⊑ (≥n r) is observed, r ⊑ s ⟹ (≥n r) ⊑ (≥1 s)
step(F,G) :- inclusion(E,F), restriction(F,R,N), below(R,S), restriction(G,S,1).

% [reaches-itself] e ⊑ e
reaches(E,E) :- size(E,N), N > 0.

% [reaches-further] e ⊑ f, f ⊑ g ⟹ e ⊑ g
reaches(E,G) :- reaches(E,F), step(F,G).

% --- Exclusions. One that would empty a concept with individuals is not observed. ---

% [common] more than a few of e are an f
common(E,F) :- inside(E,F,V), tolerance(E,K), V > K.

% [common-by-inclusion] e ⊑ C, e ⊑ D, and there is an e
common(C,D) :- reaches(E,C), class(C), reaches(E,D), class(D).

% [common-by-minimum] e ⊑ f, e ⊑ (≥n r), r ⊑ s, m ≤ n, and there is an e
common(F,H) :-
    reaches(E,G), restriction(G,R,N), below(R,S), restriction(H,S,M), M <= N,
    reaches(E,F), inside(F,H,V).

% [observed-disjointness] hardly any C is a D, and hardly any D is a C ⟹ C ⊑ ¬D
apart(C,D) :- supported(C), class(C), supported(D), class(D), not common(C,D), not common(D,C).

% [inherited-disjointness] C ⊑ B but not B ⊑ C, B ⊑ ¬D ⟹ C ⊑ ¬D adds nothing
inherited(C,D) :- apart(B,D), reaches(C,B), class(C), not reaches(B,C).

% [widest-disjointness] C ⊑ ¬D is observed, and follows from no other
exclusion(C,D) :- apart(C,D), C < D, not inherited(C,D), not inherited(D,C).

% [observed-maximum] hardly any e has n neighbours through r ⟹ e ⊑ ¬(≥n r)
bounded(E,F) :- supported(E), inside(E,F,V), restriction(F,R,N), not common(E,F).

% [higher-maximum] e ⊑ ¬(≥m r) is observed, m < n ⟹ e ⊑ ¬(≥n r) adds nothing
loose(E,G) :- bounded(E,F), restriction(F,R,M), bounded(E,G), restriction(G,R,N), M < N.

% [tightest-maximum] e ⊑ ¬(≥n r) is observed, and no lower maximum is
exclusion(E,F) :- bounded(E,F), not loose(E,F).

#show inclusion/2.
#show exclusion/2.
