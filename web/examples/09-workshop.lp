# A workshop, from the textbook
# A workshop mixes two paints. One earns more, and the other keeps more people in work. Any fraction of a tonne can be made, so the front is a chain of straight lines, with a corner wherever another resource runs out.
#
# Each variable counts tonnes a week. The model is small enough to draw by hand.

maximize profit: 5 gloss + matt
maximize work:   gloss + 4 matt

subject to
  resin:   3 gloss + matt <= 24
  mixer:   gloss + matt <= 10
  pigment: gloss + 2 matt <= 16
end
