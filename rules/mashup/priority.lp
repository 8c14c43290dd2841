% The method "priority": the most assertions of source 1, then of source 2, and so on.
%
% Input
%   states(T,I)     a source of trust T states I; trust runs from 1, the last source, upwards
%   repeats(T,I,N)  N more sources of trust T state I, such as other graphs of the same file
%   twin(I,J)       I comes before J, and they differ only in a name that occurs nowhere else;
%                   not given to edited rules, whose objective may tell twins apart
%   and that of subsets.lp
% Output
%   dropped(I)      as in subsets.lp

#include "subsets.lp".

#defined states/2.
#defined repeats/3.
#defined twin/2.

% [trusted-first] a loss from one source outweighs all losses from those after it
:~ dropped(I), states(T,I). [1@T,I]

% [said-again] each further source of the same trust is one more loss
:~ dropped(I), repeats(T,I,N). [N@T,I,again]

% [earliest-first] of two subsets that tie, prefer the one with the first assertion they differ on
:~ dropped(I), position(I,K). [1@-K,I]

% [twins-in-order] swapping twins changes only the tie, so the best subset keeps the earlier one.
% Without this, proving that 21 of 60 values are too many means trying them in every way.
:- twin(I,J), dropped(I), kept(J).
