% The method "priority": the most assertions of source 1, then of source 2, and so on.
%
% Input
%   states(T,I)  the source of trust T states I; trust runs from 1, the last source, upwards
%   and that of subsets.lp
% Output
%   dropped(I)   as in subsets.lp

#include "subsets.lp".

#defined states/2.

% [trusted-first] a loss from one source outweighs all losses from those after it
:~ dropped(I), states(T,I). [1@T,I]

% [earliest-first] of two subsets that tie, prefer the one with the first assertion they differ on
:~ dropped(I), position(I,K). [1@-K,I]
