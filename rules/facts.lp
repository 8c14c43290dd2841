% The facts that an ontology compiles to.
%
% Variables: E F G H are basic concepts, R S T roles (properties and their inverses), N M numbers.
% Ids follow the canonical order: ⊥, classes by IRI, then restrictions by role and count.

#defined bottom/1.              % bottom(E): E is ⊥
#defined class/1.               % class(E): E is a class or a datatype
#defined at_least/3.            % at_least(E,N,R): E is (≥N R). Linked roles have the same counts
#defined next_lower/2.          % next_lower(E,F): F is E with the next lower count that is in use
#defined inverse/2.             % inverse(R,S): S is R⁻. Every role has one
#defined stated_subclass/2.     % stated_subclass(E,F): E ⊑ F
#defined stated_disjoint/2.     % stated_disjoint(E,F): E ⊑ ¬F, with E ≤ F
#defined stated_group/2.        % stated_group(E,N): E excludes the other members of group N
#defined stated_subproperty/2.  % stated_subproperty(R,S): R ⊑ S
#defined counted/1.             % counted(R): a constraint or question puts a count above 1 on R

% Counts beyond 32 bits are passed by rank, so compare counts and do not compute with them.
% closure.lp, minimize.lp, intersect.lp and difference.lp get each group as stated_disjoint pairs.
