% What is asked, and the form of the answer.

#defined asked_subclass/2.     % asked_subclass(E,F): does E ⊑ F follow?
#defined asked_disjoint/2.     % asked_disjoint(E,F): does E ⊑ ¬F follow? E ≤ F
#defined asked_subproperty/2.  % asked_subproperty(R,S): does R ⊑ S follow?

% The questions whose answer is yes.
#show holds_subclass/2.
#show holds_disjoint/2.
#show holds_subproperty/2.
