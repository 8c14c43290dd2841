% The method "count": the most assertions, once for each source. Ties go by priority.
%
% Input
%   top_level(L)  L is above the trust of every source
%   and that of priority.lp
% Output
%   dropped(I)    as in subsets.lp

#include "priority.lp".

#defined top_level/1.

% [most-stated] each source that states a dropped assertion counts as one loss
:~ dropped(I), states(T,I), top_level(L). [1@L,T,I]

% [most-repeated] and so does each further source of the same trust
:~ dropped(I), repeats(T,I,N), top_level(L). [N@L,T,I,again]
