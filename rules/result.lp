% The constraints that an operation returns.
% Those of project.lp, intersect.lp and difference.lp then go through minimize.lp.
% They may include e ⊑ e, and one constraint in two spellings; reading them back drops those.

#show result_subclass/2.     % result_subclass(E,F): E ⊑ F
#show result_disjoint/2.     % result_disjoint(E,F): E ⊑ ¬F
#show result_empty/1.        % result_empty(E): E ⊑ ⊥
#show result_subproperty/2.  % result_subproperty(R,S): R ⊑ S
