% ../check.lp on a graph with expressions. What requires an empty value is one level above it.

#include "../check.lp".
#include "expressions.lp".

% [empty-value-link]
link(X,W) :- witness(X,W), empty(W).
