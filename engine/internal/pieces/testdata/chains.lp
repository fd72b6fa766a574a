max output: x + y + 2 z
min cost: x + 3 y + 3 z + 2 plant + 3 shifts
subject to
  first: x - 2 plant <= 1
  second: y <= 2
  third: z - 2 shifts <= 0
bounds
  shifts <= 2
binary
  plant
general
  shifts
end
