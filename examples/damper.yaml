# A unit mass moves in a plane, on springs with the natural frequencies 1 and 2 rad/s.
# One damper acts along a line. At which angle, and how strong, is the mass most
# robustly stable? Along an axis it would leave the other mode undamped.
#
# The state is (w1 q1, w2 q2, v1, v2), whose squared norm is twice the energy. The damper
# adds -strength * n n' to the velocities' block, with n = (cos(angle), sin(angle)).
format: 1

parameters:
  angle: [0, pi/2]
  strength: [0, 4]

A0: [ 0  0  1     0;
      0  0  0     2;
     -1  0 -0.02  0;
      0 -2  0    -0.02]

terms:
  - coefficient: -strength * cos(angle)^2
    left: [0; 0; 1; 0]
    right: [0 0 1 0]
  - coefficient: -strength * sin(angle)^2
    left: [0; 0; 0; 1]
    right: [0 0 0 1]
  - coefficient: -strength * sin(angle) * cos(angle)
    matrix: [0 0 0 0;
             0 0 0 0;
             0 0 0 1;
             0 0 1 0]
