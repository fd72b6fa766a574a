# Assigning repair crews
# After a storm, six crews must each take one of six repairs. The crew that is quickest at a job is seldom the cheapest.
#
# Hours are summed over the crews, and cost is in hundreds.

set CREWS;
set JOBS;
param time{CREWS, JOBS};
param fee{CREWS, JOBS};

var takes{CREWS, JOBS} binary;

minimize hours: sum{c in CREWS, j in JOBS} time[c,j] * takes[c,j];
minimize cost:  sum{c in CREWS, j in JOBS} fee[c,j] * takes[c,j];

s.t. one_job{c in CREWS}: sum{j in JOBS} takes[c,j] = 1;
s.t. one_crew{j in JOBS}: sum{c in CREWS} takes[c,j] = 1;

data;

set CREWS := red blue green gold grey pink;
set JOBS := dam road rail pier mast pump;

param time:
         dam road rail pier mast pump :=
  red     28   17   33   11   12   14
  blue    31   11   40   21   10   13
  green   35   34   12   23   13   35
  gold    11   15   22   11   33   11
  grey    22   10   16   26   34   17
  pink    15   27   19   14   20   31;

param fee:
         dam road rail pier mast pump :=
  red     21   41   28   48   53   39
  blue    27   50   21   37   58   47
  green   28   21   51   34   48   21
  gold    51   40   38   49   28   59
  grey    29   51   44   26   24   40
  pink    42   32   37   43   38   19;

end;
