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

% --- Read: what follows, as the closure lists it: without (≥n r) ⊑ (≥m r), which always holds
#defined subclass/2.     % subclass(E,F): E ⊑ F, for an E that is not empty and not F
#defined disjoint/2.     % disjoint(E,F): E ⊑ ¬F, in both orders, where neither is empty
#defined subproperty/2.  % subproperty(R,S): R ⊑ S, for an R that is not empty and not S
#defined empty/1.        % empty(E): E ⊑ ⊥

% --- Write: constraints to add. The rules run again on the result, until they add nothing new.
#defined add_subclass/2.
#defined add_disjoint/2.
#defined add_subproperty/2.
#defined add_empty/1.
#show add_subclass/2.
#show add_disjoint/2.
#show add_subproperty/2.
#show add_empty/1.
