# Power for an island, with five objectives
# An island is replacing its old power station. The treasurer watches cost, the farmers land, the unions jobs, the hospital firm power on a still night, and everyone carbon.
#
# Each variable counts plants. Cost is in millions, carbon in kilotonnes a year, land in hectares and firm power in megawatts. The figures are made up.

minimize cost:
  34 wind + 21 solar + 62 tidal + 41 biomass + 26 gas + 17 battery
minimize carbon:
  wind + 2 solar + tidal + 14 biomass + 47 gas + 3 battery
minimize land:
  45 wind + 60 solar + 4 tidal + 130 biomass + 6 gas + 2 battery
maximize jobs:
  18 wind + 11 solar + 37 tidal + 64 biomass + 22 gas + 4 battery
maximize firm_power:
  2 wind + 6 tidal + 12 biomass + 20 gas + 9 battery

subject to
  # Gigawatt hours a year: enough for the island, with little spare.
  energy: 400 <= 70 wind + 35 solar + 80 tidal + 85 biomass + 110 gas <= 440
  # Batteries need something to charge them.
  charging: 2 battery <= wind + solar

bounds
  wind <= 5
  solar <= 4
  tidal <= 2
  biomass <= 2
  gas <= 3
  battery <= 3

integer
  wind solar tidal biomass gas battery
end
