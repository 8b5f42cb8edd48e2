# The trace is 2 at every point, so none is stable.
format: 1
parameters:
  t: [-1, 1]
A0: [1 3; -3 1]
terms:
  - coefficient: t
    matrix: [0.5 0.2; 0.1 -0.5]
