# A bakery, for the blackboard
# A baker fills one oven with trays of bread and of cake. Cake pays better, and bread feeds more people. The front is small enough to work out by hand.
#
# Look for the point that lies in a dent of the front: no weighted sum of the two objectives would ever choose it.

maximize profit: 2 bread + 7 cake
maximize meals:  5 bread + 2 cake

subject to
  oven: 2 bread + 3 cake <= 13

integer
  bread cake
end
