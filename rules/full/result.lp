% The constraints that an operation returns in the full logic, beside those of ../result.lp.

#defined result_disjoint_roles/2.
#show result_relationship/3.    % result_relationship(E,R,D): E ⊑ ∃R.D
#show result_disjoint_roles/2.  % result_disjoint_roles(R,S): R ⊑ ¬S
