% A quick way to see that nothing is empty, without applying the definitions.
%
% A clash needs the two sides of a disjointness. If no definition can put a concept below a side
% that it was not below already, then the graph as it stands shows every clash. That is so for most
% ontologies whose definitions stay inside the branch of their genus.
%
% Out: in_doubt  something may be empty after all, and infer.lp must decide

#include "expressions.lp".
#include "../sweep.lp".

% [side-of-first-conjunct] Whatever gets into e ⊓ f was below e ...
brought_along(X,G) :- both(X,E,_), below(E,G).

% [side-of-second-conjunct] ... and below f.
brought_along(X,G) :- both(X,_,F), below(F,G).

% [new-side]
in_doubt :- left(X), below(X,G), not brought_along(X,G).

% [side-above-restriction] Chains and counts lead into restrictions in more ways than are looked at.
in_doubt :- at_least(E,_,_), below(E,_).

% [side-above-union] Its members may have sides in common.
in_doubt :- either(U,_,_), right(U).

% [already-empty]
in_doubt :- empty(E), not bottom(E).

#show in_doubt/0.
