# Where to open clinics
# A health service can open clinics at five sites to serve six villages. More clinics cost more, and shorten both the total travel and the longest trip that anyone must make.
#
# Cost is in thousands a year, travel in patient hours a year, and the longest trip in minutes.

set SITES;
set VILLAGES;
param upkeep{SITES};
param trips{VILLAGES};            # a year, in sixties
param minutes{VILLAGES, SITES};

var open{SITES} binary;
var goes{VILLAGES, SITES} binary;

minimize cost: sum{s in SITES} upkeep[s] * open[s];

minimize travel:
  sum{v in VILLAGES, s in SITES} trips[v] * minutes[v,s] * goes[v,s];

minimize longest_trip:
  max{v in VILLAGES} sum{s in SITES} minutes[v,s] * goes[v,s];

s.t. one_site{v in VILLAGES}: sum{s in SITES} goes[v,s] = 1;
s.t. only_if_open{v in VILLAGES, s in SITES}: goes[v,s] <= open[s];

data;

param: SITES: upkeep :=
  Mill 140  Ford 260  Quay 120  Hill 170  Cross 190;

param: VILLAGES: trips :=
  Ash 5  Birch 9  Cedar 14  Elm 3  Fir 6  Oak 8;

param minutes:
         Mill Ford Quay Hill Cross :=
  Ash      16   35   62   50    42
  Birch    24   30   44   55    13
  Cedar    28    8   32   25    32
  Elm      61   41   14   47    44
  Fir      56   39   46   14    62
  Oak      40   22   16   39    24;

end;
