% Minimisation of emptiness: one line for each empty class, empty property and maximum count.

% [empty-class] c ⊑ ⊥
result_empty(E) :- class(E), empty(E).

% [empty-property-once] (≥1 p) ⊑ ⊥ empties the inverse and every higher count.
result_empty(E) :- at_least(E,1,R), empty(E), inverse(R,RI), R < RI.

% [maximum] (≥n r) ⊑ ⊥, where r itself is not empty
maximum(E) :- on_hub(E,E), empty(E).

% [tighter-maximum] It follows from a lower count, or from a maximum on a super-role ...
maximum_follows(E) :- free_link(E,F), maximum(F).

% [free-start] ... or because what lies freely above it ...
lies_above(E,F) :- maximum(E), free_link(E,F), not empty(F).

% [free-continuation]
lies_above(E,G) :- lies_above(E,F), link(F,G).

% [free-clash] ... clashes without any line of its own.
maximum_follows(E) :- lies_above(E,F), lies_above(E,G), stated_disjoint(F,G).

% [needed-maximum] (≥n r) ⊑ ⊥
result_empty(E) :- maximum(E), not maximum_follows(E).
