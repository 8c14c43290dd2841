% A class diagram: the hierarchy, with each property between the classes at its two ends.
%
% In:  see nodes.lp
% Out: property_end(R,C)    (≥1 R) ⊑ C, and no class below C has that: a domain or a range
%      end_label(C,E)       the class or datatype E is in such a far node C
%      related(C,R,D)       an axiom about a class of C says C ⊑ ∃R.D
%      too_many(E)          E is a restriction that nothing meets
%      needs(C,E)           C ⊑ E is stated, for a restriction E
%      forbids(C,E)         C ⊑ ¬E is stated, for a restriction E
%      drawn_apart(C,D)     C ⊑ ¬D is stated, either way or in a group
%      aside(C)             the rank 3 of C does not count
%      and all that classes.lp shows

#include "classes.lp".

% --- Domains and ranges

% [leave-end] A path leads from (≥1 r) ...
past_end(R,C) :- at_least(E,1,R), component(E,C).

% [pass-from-end] ... up to the first classes.
past_end(R,D) :- past_end(R,C), step(C,D), not drawable(C).

% [end-class]
end_class(R,C) :- past_end(R,C), drawable(C).

% [wider-end] (≥1 r) ⊑ c, c ⊑ d ⟹ d says less of r than c does
wider_end(R,D) :- end_class(R,C), superclass(C,D).

% [still-wider-end]
wider_end(R,D) :- wider_end(R,C), superclass(C,D).

% [property-end]
property_end(R,C) :- end_class(R,C), not wider_end(R,C).

% [end-label]
end_label(C,E) :- property_end(_,C), component(E,C), class(E).

% --- Relationships

% [said] e ⊑ x is stated, or is half of a definition
said(E,X) :- class(E), stated_subclass(E,X).

% [said-first] e ⊑ f ⊓ g ⟹ e ⊑ f
said(E,F) :- said(E,X), both(X,F,_).

% [said-second] e ⊑ f ⊓ g ⟹ e ⊑ g
said(E,G) :- said(E,X), both(X,_,G).

% [said-some]
said_some(E,R,F) :- said(E,X), some(X,R,F).

% [filler-node]
points_to(E,R,D) :- said_some(E,R,F), class(F), component(F,D).

% [related]
related(C,R,D) :- box_of(E,C), points_to(E,R,D).

% [filler-label]
end_label(D,E) :- related(_,_,D), component(E,D), class(E).

% --- Counts

% [too-many]
too_many(E) :- at_least(E,_,_), empty(E).

% [restriction-node]
restriction(E) :- at_least(E,_,_).

% [class-label]
box_of(E,C) :- label(C,E), class(E).

% [needs]
needs(C,F) :- box_of(E,C), said(E,F), restriction(F).

% [forbids]
forbids(C,F) :- box_of(E,C), stated_disjoint(E,F), restriction(F).

% --- Disjointness

% [drawn-apart]
drawn_apart(C,D) :- disjoint(E,F), box_of(E,C), box_of(F,D), C != D.

% [box-in-group]
box_in_group(C,N) :- stated_group(E,N), box_of(E,C).

% [drawn-apart-in-group]
drawn_apart(C,D) :- box_in_group(C,N), box_in_group(D,N), C != D.

% --- What else is worth drawing

% [rank-chosen-end] The ends of a chosen property come first.
rank(C,0) :- chosen(R), property_end(R,C).

% [rank-far-end] What the properties of a chosen class lead to is near it.
rank(D,2) :- surroundings, focus(C), property_end(R,C), inverse(R,S), property_end(S,D).

% [rank-related] So is what it is related to.
rank(D,1) :- surroundings, chosen(E), points_to(E,_,D).

% [rank-used] An overview also has the classes that properties attach to.
rank(C,3) :- overview, property_end(_,C).

% [aside] Of what is below the chosen classes, only the subclasses of the lowest are near.
aside(C) :- surroundings, rank(C,3), not under_lowest(C).

% [under-lowest]
under_lowest(C) :- upward(C,D), focus(D), not above_focus(D).

#show aside/1.
#show property_end/2.
#show end_label/2.
#show related/3.
#show too_many/1.
#show needs/2.
#show forbids/2.
#show drawn_apart/2.
