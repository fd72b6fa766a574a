# A day's meals
# A canteen plans a day's meals from eight foods. It wants them cheap, rich in protein and light on the climate, with enough energy and fibre.
#
# Cost is in euros, protein in grams and carbon in kilograms. The figures are made up.

param least_calories := 1900;
param most_calories := 2300;
param least_fibre := 30;

set FOODS;
param price{FOODS};
param grams{FOODS};               # of protein
param co2{FOODS};
param kcal{FOODS};
param fibre{FOODS};
param least{FOODS} default 0;
param most{FOODS};                # nobody wants one dish all day

var servings{f in FOODS} integer >= least[f] <= most[f];

minimize cost:    sum{f in FOODS} price[f] * servings[f];
maximize protein: sum{f in FOODS} grams[f] * servings[f];
minimize carbon:  sum{f in FOODS} co2[f] * servings[f];

s.t. calories:
  least_calories <= sum{f in FOODS} kcal[f] * servings[f] <= most_calories;
s.t. enough_fibre: sum{f in FOODS} fibre[f] * servings[f] >= least_fibre;
s.t. meat_and_fish: servings['chicken'] + servings['salmon'] <= 3;

data;

param: FOODS:
          price grams  co2 kcal fibre least most :=
  oats     0.25     7 0.12  230     6     .    3
  rice     0.30     5 0.33  280     1     .    3
  lentils  0.55    15 0.11  210    11     .    3
  tofu     1.10    19 0.31  170     2     .    2
  eggs     0.60    13 0.52  150     0     .    2
  chicken  1.70    38 1.18  240     0     .    2
  salmon   1.95    29 0.84  290     0     .    2
  greens   0.80     4 0.09   50     5     1    3;

end;
