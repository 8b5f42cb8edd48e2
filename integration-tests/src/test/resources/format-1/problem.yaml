# x'' + (1 - k2) x' + (2 - k1) x = 0, with a third state that nothing drives.
format: 1
parameters:
  k1: {entry: [1, 1], range: [-2, 3]}
  k2: {entry: [1, 2], range: [-3, 2]}
plant:
  A: [0 1 0; -2 -1 1; 0 0 -3]
  B: [0; 1; 0]
  C: [1 0 0; 0 1 0]
rtol: 1e-2
threads: 1
