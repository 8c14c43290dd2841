% The ancestors and descendants of the chosen classes and properties.
%
% In:  chosen(X), see chosen.lp; with_ancestors, with_descendants
% Out: relative(X)  the class or role X is chosen, or above or below one that is

#include "full/expressions.lp".
#defined chosen/1.
#defined with_ancestors/0.
#defined with_descendants/0.

% [from-chosen]
ancestor(X) :- with_ancestors, chosen(X), not thing(X).

% [superclass] e ⊑ f
ancestor(F) :- ancestor(E), arc(E,F).

% [super-property] r ⊑ s
ancestor(S) :- ancestor(R), role_arc(R,S).

% [down-from-chosen]
descendant(X) :- with_descendants, chosen(X), not thing(X).

% [subclass] e ⊑ f
descendant(E) :- descendant(F), arc(E,F).

% [sub-property] r ⊑ s
descendant(R) :- descendant(S), role_arc(R,S).

% [above]
relative(X) :- ancestor(X).

% [below]
relative(X) :- descendant(X).

#show relative/1.
