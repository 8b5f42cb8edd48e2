# A mass on a spring, pushed by a disturbance w. The gains feed back its position and its speed.
# The output z weighs the position against the control effort.
format: 1
objective: hinf
parameters:
  kp: {entry: [1, 1], range: [-10, 0]}
  kd: {entry: [1, 2], range: [-10, 0]}
plant:
  A: [0 1; -1 -0.1]
  B: [0; 1]
  C: [1 0; 0 1]
  B1: [0; 1]
  C1: [1 0; 0 0]
  D12: [0; 1]
