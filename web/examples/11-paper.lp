# The paper's worked example
# Isermann and Steuer's model of 1988, on which Mesquita-Cunha, Figueira and Barbosa-Póvoa walk through their three methods. It has 335 non-dominated points.
#
# To follow the paper step by step, replay gpba-a with a coverage of 15, gpba-b with a uniformity of 10, or gpba-c with a cardinality of 5. The names are the paper's.

maximize z1: 2 x1 - 2 x4 - 2 x6 - 2 x7
maximize z2: -2 x1 + x2 + 2 x3 - x4 + x5 + 2 x6 - x7
maximize z3: -x1 - 2 x2 - 2 x4 + 3 x5 + x6

subject to
  c1: x1 + x2 + 3 x3 + 3 x5 + 2 x6 <= 61
  c2: 3 x2 + 2 x3 + 4 x4 <= 72
  c3: 5 x1 + 3 x2 + 5 x5 + 4 x6 + 4 x7 <= 76
  c4: 4 x1 + 2 x2 + 4 x4 + 4 x6 <= 51
  c5: 5 x1 + 2 x2 + 3 x4 + x5 + 4 x6 <= 66
  c6: 2 x1 + 2 x2 + 4 x4 + 4 x5 + 4 x6 + 5 x7 <= 59
  c7: 3 x1 + 2 x3 + 5 x5 + x6 + 2 x7 <= 77

integer
  x1 x2 x3 x4 x5 x6 x7
end
