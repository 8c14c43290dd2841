% The facts that the full logic adds to ../facts.lp.
%
% Each class expression is a node of the constraint graph, numbered after the basic concepts. An
% axiom between expressions is a stated_subclass or a stated_disjoint like any other, and so is the
% relationship e ⊑ ∃r.C. A node is on the right if something may be below it by an axiom, and on the
% left if it matters what is below it.
%
% Variables: X Y are expressions, W V witnesses, U a union, and the others as in ../facts.lp.

#include "../facts.lp".

#defined some/3.          % some(X,R,D): X is ∃R.D
#defined only/3.          % only(X,R,D): X is ∀R.D
#defined both/3.          % both(X,E,F): X is E ⊓ F. E is the rarer of the two
#defined either/3.        % either(U,E,F): U is E ⊔ F
#defined negation/2.      % negation(X,E): X is ¬E
#defined dual/2.          % dual(X,Y): X is ∀R.D, and Y is ∃R.¬D
#defined weaker/2.        % weaker(X,E): X is a form that no rule reads whole, and E a part of it
#defined loop/2.          % loop(X,R): X is ∃R.Self
#defined individual/1.    % individual(X): X is {a}, for an individual or a literal
#defined known_value/1.   % known_value(X): X is a literal that differs from each other such one
#defined left/1.          % left(X)
#defined free_standing/1. % free_standing(X): X is ¬E on the left, and not just as the filler of an ∃
#defined right/1.         % right(E): E is a union, or a (≥1 r) at that count or a higher one
#defined witness/2.       % witness(X,W): X is ∃R.D on the right, and W is D ⊓ (≥1 R⁻): all that is
                          % known of the value. Where nothing is said of (≥1 R⁻), W is D
#defined two/2.           % two(E,R): E is (≥2 R), which at_least/3 may give by its rank
#defined top/1.           % top(F): F is ⊤ as a filler, so that ∃R.F is (≥1 R)

% A longer chain is nested to the right, and the rest of it has the id of a role.
#defined stated_chain/3.           % stated_chain(R,S,T): R∘S ⊑ T. Its inverse is stated too
#defined stated_transitive/1.      % stated_transitive(R): and so for R⁻
#defined stated_reflexive/1.       % stated_reflexive(R)
#defined stated_irreflexive/1.     % stated_irreflexive(R)
#defined stated_disjoint_roles/2.  % stated_disjoint_roles(R,S): R ⊑ ¬S
#defined stated_different/2.       % stated_different(X,G): X differs from the others of the group G
