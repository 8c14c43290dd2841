% What a user's own rules may read and write. These predicates stay the same in every release.
%
% Terms are strings in the .dl notation, such as "foaf:Person" or "(≥2 foaf:knows⁻)". A string in a
% rule may spell a term in any way that the command line takes.

% --- Read: the vocabulary
#defined class/1.        % class(C)
#defined property/1.     % property(P)
#defined inverse/2.      % inverse(R,S): S is R⁻
#defined at_least/3.     % at_least(E,N,R): E is (≥N R), for N = 1 and each count in use
#defined label/2.        % label(T,Text): one for each term, in English where there is a choice

% --- Read: what the ontology states
#defined stated_subclass/2.     % stated_subclass(E,F): E ⊑ F
#defined stated_disjoint/2.     % stated_disjoint(E,F): E ⊑ ¬F, in both orders
#defined stated_subproperty/2.  % stated_subproperty(R,S): R ⊑ S, and so for the inverses
#defined stated_relationship/3.         % stated_relationship(E,R,C): E ⊑ ∃R.C. E ⊑ (≥1 R) is there too
#defined stated_disjoint_properties/2.  % stated_disjoint_properties(R,S): R ⊑ ¬S, in every spelling

% --- Read: the axioms that were weakened or left out, as trees. A part is a number, and a term,
% an individual, a count or a literal is a string
#defined unread_axiom/2.  % unread_axiom(N,Keyword): as in "HasKey", "Type" or "SubClassOf"
#defined unread_part/2.   % unread_part(N,Word): an expression inside one, as in "min" or "value"
#defined unread_operand/3.  % unread_operand(N,I,X): X is operand I of N, from 1

% --- Read: what follows, as the closure lists it: without (≥n r) ⊑ (≥m r), which always holds
#defined subclass/2.     % subclass(E,F): E ⊑ F, for an E that is not empty and not F
#defined disjoint/2.     % disjoint(E,F): E ⊑ ¬F, in both orders, where neither is empty
#defined subproperty/2.  % subproperty(R,S): R ⊑ S, for an R that is not empty and not S
#defined empty/1.        % empty(E): E ⊑ ⊥
#defined relationship/3. % relationship(E,R,C): E ⊑ ∃R.C, where that is stated or C is no range of R

% --- Write: constraints to add. The rules run again on the result, until they add nothing new.
#defined add_subclass/2.
#defined add_disjoint/2.
#defined add_subproperty/2.
#defined add_empty/1.
#defined add_relationship/3.
#defined add_disjoint_properties/2.
#show add_subclass/2.
#show add_disjoint/2.
#show add_subproperty/2.
#show add_empty/1.
#show add_relationship/3.
#show add_disjoint_properties/2.
