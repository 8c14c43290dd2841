% The lightest set of axioms whose loss breaks every known conflict: one round of a repair.
%
% A conflict is what one proof rests on, where it proves a term empty or proves what must not
% follow. The axioms that this choice keeps are checked again, and new proofs give new conflicts.
% The first choice that has none is the lightest repair of all.
%
% Input, where A numbers an axiom, or several that stay or go together
%   position(A,K)   A may be dropped; it is K-th among those it has to do with, from 0
%   loss(A,2,W)     A weighs W: its confidence in millionths, or a million
%   loss(A,1,N)     A stands for N axioms
%   conflict(C)     C is a proof that is complete once all of the following hold
%   needs(C,A)      A is kept
%   quota(C,S,1)    the statement S is kept, which several axioms make
%   option(S,0,A)   A makes the statement S
%   cure(C,A)       A is dropped. Such a C is a repair that was listed, and is not to come again
% Output
%   dropped(A)      A is not in the result

#defined position/2.
#defined loss/3.
#defined conflict/1.
#defined needs/2.
#defined quota/3.
#defined option/3.
#defined cure/2.

% [choice] any axiom may be kept
{ kept(A) } :- position(A,_).

% [dropped] the others are dropped
dropped(A) :- position(A,_), not kept(A).

% [still-stated] a statement stays as long as one axiom makes it
stated(S) :- option(S,_,A), kept(A).

% [no-conflict] no proof has all that it takes
:- conflict(C), kept(A) : needs(C,A); stated(S) : quota(C,S,_); dropped(B) : cure(C,B).

% [least-weight] drop the least weight ...
:~ dropped(A), loss(A,2,W). [W@2,A]

% [fewest-axioms] ... then the fewest axioms ...
:~ dropped(A), loss(A,1,N). [N@1,A]

% [earliest-first] ... and of two repairs that still tie, keep the first axiom that they differ on
:~ dropped(A), position(A,K). [1@-K,A]

#show dropped/1.
