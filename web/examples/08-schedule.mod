# A print shop's schedule
# One press has six jobs to run. Putting short jobs first keeps the customers' total wait down, but some orders then run late, and the worst of them very late.
#
# Times are in hours from now. "or" and "max" are made linear for you.

set JOBS;
param hours{JOBS};
param due{JOBS};
param horizon := sum{j in JOBS} hours[j];

var finish{j in JOBS} integer >= hours[j] <= horizon;

minimize total_wait: sum{j in JOBS} finish[j];
minimize worst_delay: max{j in JOBS} max(0, finish[j] - due[j]);

s.t. one_at_a_time{j in JOBS, k in JOBS: j < k}:
  finish[j] + hours[k] <= finish[k] or finish[k] + hours[j] <= finish[j];

data;

param: JOBS:
             hours due :=
  catalogue      9   9
  posters        7  14
  menus          5  21
  flyers         3  24
  tickets        2  27
  cards          1  26;

end;
