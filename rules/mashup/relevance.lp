% Which assertions background.lp must read. It runs without the data: once for the clashes, and once
% for the classes of the output.
%
% constraints.lp already follows each assertion by itself. A concept is gained if an individual can
% come to be in it in another way. Only what leads to a gained concept that matters is read.
%
% Input, beside the facts of ../full/facts.lp
%   for_clashes         the assertions that can lead to a clash are wanted
%   for_class(C)        those are wanted that can give the class C, which the output may hold
%   denied_class(C)     some source asserts ¬C(a)
%   denied_role(R)      some source asserts ¬R(a,b)
% Output
%   read(E)             E(a) is read
%   read_role(R)        R(a,b) is read, as an edge
%   read_denial(X)      ¬X is read, for a class or a role X
%   identifies          the ontology makes names one, so ¬(a ≈ b) is read
%   contested(E)        a clash with E may be one that clashes.lp cannot see
%   naming(E)           a member of E may bear on an individual that the ontology names
%   defines             the background gives something, so a run for the classes may be worth it
%   written(C)          the background can give the class C of for_class
%   composes(R,S)       R(a,b) and S(b,c) give an edge by transitivity or a chain
%   miscounted(S)       a count of S above 1 meets the background, and neither side sees the other

#include "../probe.lp".
#include "../full/individuals.lp".

#defined for_clashes/0.
#defined for_class/1.
#defined denied_class/1.
#defined denied_role/1.

% --- What follows without the data is worked out for all that an individual may have ---

% [ask-existential]
goal(X) :- witness(X,_).

% [ask-required] A union, or a (≥1 r).
goal(E) :- right(E).

% [ask-group]
visited(E) :- stated_group(E,_).

% --- What is gained ---

% [first-part] Whatever is in an expression is in these already.
presupposes(X,E) :- left_both(X,E,_).

% [second-part]
presupposes(X,F) :- left_both(X,_,F).

% [some-value-first]
presupposes(X,E) :- left(X), some(X,R,_), at_least(E,1,R).

% [above-part] e ⊑ f
presupposes(X,F) :- presupposes(X,E), arc(E,F).

% [gives-intersection] e(a), f(a) ⟹ (e ⊓ f)(a)
gives(X,X) :- left_both(X,_,_).

% [gives-existential] r(a,b), f(b) ⟹ (∃r.f)(a); or a chain gives (≥1 r)(a)
gives(Y,Y) :- wants(Y,_,_).

% [gives-case] (f ⊔ g)(a), ¬g(a) ⟹ f(a)
gives(F,F) :- member(F), against_member(_,_).

% [gives-more] e ⊑ f
gives(X,F) :- gives(X,E), arc(E,F), not presupposes(X,F).

% [gained-by-definition]
gained(E) :- gives(_,E).

% [said-of-named] The ontology says this of an individual that it names.
gained(E) :- within(W,A), object(A,_), reach(W,E).

% [identifies] e ⊑ {a}
identifies :- stated_subclass(_,A), individual(A), object(A,_).

% [gained-by-identity] Then an individual may get anything from another.
gained(E) :- identifies, object(E,_).

% [role-of-chain]
gained_role(T) :- stated_chain(_,_,T).

% [transitive-role]
gained_role(T) :- stated_transitive(T).

% [reflexive-role]
gained_role(R) :- reflexive(R).

% [role-to-named] x ⊑ ∃r.{b}
gained_role(R) :- leads_to_name(_,R,_).

% [role-by-identity]
gained_role(R) :- identifies, inverse(R,_).

% [inverse-of-gained]
gained_role(S) :- gained_role(R), inverse(R,S).

% [above-gained-role] r ⊑ s
gained_role(S) :- gained_role(R), role_arc(R,S).

% --- What matters ---

% [contested-gain]
contested(E) :- for_clashes, gained(E).

% [ask-top]
goal(T) :- thing(T).

% [contested-for-all] A name that is only in denials is in no concept of clashes.lp.
contested(E) :- for_clashes, thing(T), reach(T,E), denied_class(E).

% [contested-side] e ⊑ ¬f
matters(E) :- contested(E), disjoint(E,_).

% [opposite-side] e ⊑ ¬f
matters(F) :- contested(E), disjoint(E,F).

% [empty-gain] e ⊑ ⊥
matters(E) :- contested(E), empty(E).

% [denial-of-class]
read_denial(C) :- contested(C), denied_class(C).

% [denial-of-role]
read_denial(R) :- for_clashes, gained_role(R), denied_role(R).

% [denied-gain]
matters(C) :- read_denial(C), denied_class(C).

% [denied-gained-role]
read_role(R) :- read_denial(R), denied_role(R).

% [irreflexive-role]
read_role(R) :- for_clashes, irreflexive(R).

% [role-apart] r ⊑ ¬s
read_role(R) :- for_clashes, gained_role(R), roles_apart(R,_).

% [opposite-role] r ⊑ ¬s
read_role(S) :- for_clashes, gained_role(R), roles_apart(R,S).

% [defines]
defines :- gives(_,C), class(C).

% [written]
written(C) :- gives(_,C), for_class(C).

% [written-gain]
matters(C) :- written(C).

% --- What leads there ---

% [read-what-matters]
read(E) :- matters(E).

% [read-below] e ⊑ f
read(E) :- arc(E,F), read(F).

% [first-conjunct-matters]
matters(E) :- read(X), left_both(X,E,_).

% [second-conjunct-matters]
matters(F) :- read(X), left_both(X,_,F).

% [filler-matters]
matters(F) :- read(Y), wants(Y,_,F).

% [read-wanted-role]
read_role(S) :- read(Y), wants(Y,S,_).

% [union-matters] A case of it is read.
matters(U) :- split(U,_,_), arc(F,U), gives(F,F), read(F).

% [excluded-case-matters]
matters(H) :- against_member(H,_), split(U,_,_), matters(U).

% [read-sub-role] r ⊑ s
read_role(R) :- role_arc(R,S), read_role(S).

% [read-inverse]
read_role(S) :- read_role(R), inverse(R,S).

% [read-first-step] r∘s ⊑ t
read_role(R) :- stated_chain(R,_,T), read_role(T).

% [read-second-step] r∘s ⊑ t
read_role(S) :- stated_chain(_,S,T), read_role(T).

% [required-value-matters] x ⊑ ∃r.w
matters(X) :- own_value(X,R,_), read_role(R), has_values(X).

% --- Individuals that the ontology names. Whatever requires one can say more of it. ---

% [named]
naming(A) :- individual(A).

% [below-naming] e ⊑ f
naming(E) :- arc(E,F), naming(F).

% [inferred-naming] e ⊑ f
naming(E) :- inferred(E,F), naming(F).

% [requires-naming] x ⊑ ∃r.w
naming(X) :- own_value(X,_,W), naming(W).

% [said-of-named-is-read]
names_matter :- within(W,_), read(W).

% [naming-matters]
matters(E) :- names_matter, naming(E).

% --- For the notes ---

% [path-of-chain] r ⊑ p, s ⊑ q, p∘q ⊑ t
composes(R,S) :- stated_chain(P,Q,_), subrole(R,P), subrole(S,Q).

% [transitive-path] r ⊑ t, s ⊑ t, t is transitive
composes(R,S) :- stated_transitive(T), subrole(R,T), subrole(S,T).

% [possible-count] (≥n s) ⊑ ⊥ needs no class, so clashes.lp sees all of it.
count_above_one(E,S) :- at_least(E,N,S), N > 1, not empty(E).

% [count-matters]
miscounted(S) :- count_above_one(E,S), matters(E).

% [count-leads-on] (≥n s) ⊑ f
miscounted(S) :- count_above_one(E,S), stated_subclass(E,F), read(F).

% [count-of-one-name]
miscounted(S) :- identifies, counted(S).

#show read/1.
#show read_role/1.
#show read_denial/1.
#show identifies/0.
#show contested/1.
#show naming/1.
#show defines/0.
#show written/1.
#show composes/2.
#show miscounted/1.
