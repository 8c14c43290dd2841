% Intersection of two schemas, as a projection of the global one: RDFSculpt's Definition 9.
%
% In: first_class(C), second_class(C), the classes of the operands. Out: see project.lp.

#include "project.lp".
#defined first_class/1.
#defined second_class/1.

% [in-both] C₁ ∩ C₂
chosen(C) :- first_class(C), second_class(C).
