# A town's project portfolio
# A town council has twelve projects and too few planners to run them all. Which mix brings the most jobs and saves the most carbon for the money?
#
# Each variable is 1 if its project goes ahead. Cost is in thousands, and carbon in tonnes saved a year.

minimize cost:
    940 tram + 610 solar + 720 heating
  + 380 cycleways + 530 insulation + 260 forest
  + 450 market + 680 college + 310 library
  + 570 harbour + 190 lighting + 340 recycling

maximize jobs:
    64 tram + 18 solar + 31 heating
  + 14 cycleways + 47 insulation + 9 forest
  + 58 market + 83 college + 27 library
  + 71 harbour + 6 lighting + 33 recycling

maximize carbon_saved:
    690 tram + 820 solar + 910 heating
  + 430 cycleways + 470 insulation + 350 forest
  + 60 market + 40 college + 90 library
  + 130 harbour + 240 lighting + 280 recycling

subject to
  planners:
      5 tram + 2 solar + 4 heating + 2 cycleways
    + 3 insulation + forest + 2 market + 4 college
    + 2 library + 3 harbour + lighting + 2 recycling <= 10
  # Both would dig up the high street in the same summer.
  one_roadworks: tram + heating <= 1

binary
  tram solar heating cycleways insulation forest
  market college library harbour lighting recycling
end
