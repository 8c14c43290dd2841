% Difference of two schemas, as a projection of the global one: RDFSculpt's Definition 10.
%
% In: first_class(C), second_class(C), the classes of the operands. Out: see project.lp.

#include "project.lp".
#defined first_class/1.
#defined second_class/1.

% [in-first-alone] C₁ − C₂
chosen(C) :- first_class(C), not second_class(C).
