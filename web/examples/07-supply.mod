# A supply chain
# A grocer can lease four depots to supply six towns, by diesel lorry or by electric van. Which network is cheapest, and what does it cost to cut its carbon?
#
# The figures are made up, and are in the files that come with this model. Cost is in euros a week, and carbon in kilograms.

param most_depots := 3;
param van_range := 60;            # kilometres

set DEPOTS;
set TOWNS;
set MODES;
set ROADS within DEPOTS cross TOWNS;
param rent{DEPOTS};
param capacity{DEPOTS};           # loads a week
param demand{TOWNS};
param km{ROADS};
param euros_per_km{MODES};
param kg_per_km{MODES};

table roads IN "CSV" "roads.csv": ROADS <- [depot, town], km;

set LINKS :=
  {(d,t) in ROADS, m in MODES: m != 'van' or km[d,t] <= van_range};

var lease{DEPOTS} binary;
var serve{LINKS} binary;

minimize cost:
    sum{d in DEPOTS} rent[d] * lease[d]
  + sum{(d,t,m) in LINKS} euros_per_km[m] * km[d,t] * demand[t] * serve[d,t,m];

minimize carbon:
  sum{(d,t,m) in LINKS} kg_per_km[m] * km[d,t] * demand[t] * serve[d,t,m];

s.t. one_source{t in TOWNS}: sum{(d,t,m) in LINKS} serve[d,t,m] = 1;
s.t. room{d in DEPOTS}:
  sum{(d,t,m) in LINKS} demand[t] * serve[d,t,m] <= capacity[d] * lease[d];
s.t. depots: sum{d in DEPOTS} lease[d] <= most_depots;

end;
