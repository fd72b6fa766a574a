max a: x
max b: y
max c: z
subject to
  all: x + y + z <= 6
  two: x + 2 y <= 8
  one: z <= 4
end
