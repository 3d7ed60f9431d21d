c A solution to network.min as any solver might write it, with no potentials.
s 11
f 1 2 3
f 2 3 3
f 1 3 1
