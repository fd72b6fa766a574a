# Cost against emissions
# A region builds power plants to meet its demand by day, in the evening and at night. Each corner of the front is a price of carbon at which another way to cut it starts to pay.
#
# Power is in megawatts, cost in millions a year, and emissions in kilotonnes. The figures are made up.

param growth := 1;                # demand, as a multiple of today's

set PLANTS;
set PERIODS;
param build_cost{PLANTS};         # thousands a year for a megawatt
param fuel_cost{PLANTS};          # for a megawatt hour
param co2{PLANTS};                # tonnes for a megawatt hour
param potential{PLANTS};
param hours{PERIODS};             # a year
param demand{PERIODS};
param available{PLANTS, PERIODS} default 0.9;

var build{p in PLANTS} >= 0 <= potential[p];
var output{PLANTS, PERIODS} >= 0;

minimize cost:
    sum{p in PLANTS} build_cost[p] * build[p] / 1000
  + sum{p in PLANTS, t in PERIODS} fuel_cost[p] * hours[t] * output[p,t] / 1e6;

minimize emissions:
  sum{p in PLANTS, t in PERIODS} co2[p] * hours[t] * output[p,t] / 1000;

s.t. meet{t in PERIODS}: sum{p in PLANTS} output[p,t] = growth * demand[t];
s.t. built{p in PLANTS, t in PERIODS}: output[p,t] <= available[p,t] * build[p];

data;

param: PLANTS:
           build_cost fuel_cost  co2 potential :=
  coal            110        25 0.95      1500
  gas              60        55 0.40      1500
  wind            150         0    0      1200
  solar            75         0    0       900
  nuclear         620        10    0       400;

param: PERIODS:
           hours demand :=
  day       3650    900
  evening   1460   1100
  night     3650    600;

param available:
          day evening night :=
  wind    0.3    0.35   0.4
  solar   0.4    0.05     0;

end;
