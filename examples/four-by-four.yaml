# The 4x4 plant of E. Mengi, "Large-Scale and Global Maximization of the Distance to
# Instability" (arXiv:1803.08712), under a diagonal gain. The closed loop is A + BKC.
format: 1

parameters:
  k1: {entry: [1, 1], range: [-5, 5]}
  k2: {entry: [2, 2], range: [-5, 5]}

plant:
  A: [ 0.1377  0.3188  3.5784  0.7254;
       1.8339 -1.7077  2.7694 -0.0631;
      -2.2588 -0.4336 -1.7499  0.7147;
       0.8622  0.3426  3.0349 -0.6050]
  B: [-0.1241  0.4889;
       1.4897  1.0347;
       1.4090  0.7269;
       1.4172 -0.3034]
  C: [ 0.6715 -1.2075  0.7172  1.6302;
       0.2939 -0.7873  0.8884 -1.1471]
