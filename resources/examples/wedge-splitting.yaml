# A wedge in a groove splits a block, stably.
fissura: 1
title: Wedge splitting
units: mm-N-MPa
model: plane-stress
thickness: 200 mm
parameters:
  W: 200 mm
  a: 0.45*W  # from the top to the tip
  l: 2.5 mm
  opening: 0.4 mm

geometry:
  shapes:
    block: {rectangle: {corner: [-W/2, 0], size: [W, W]}}
    groove: {rectangle: {corner: [-W/10, 0.85*W], size: [W/5, W/5]}, cut: true}
  cracks:
    notch: {path: [[0, 0.85*W], [0, W - a]]}

sets:
  left-seat: {point: [-W/4, 0]}
  right-seat: {point: [W/4, 0]}

mesh:
  size: W/30
  refine:
    ligament: {box: [[-4*l, 0], [4*l, W - a + 3*l]], size: l/3}

materials:
  concrete: {E: 25.85 GPa, nu: 0.18, Gc: 0.095 N/mm}

conditions:
  seats: {on: [left-seat, right-seat], displacement: {y: 0}}
  right: {on: groove.right, rigid: pin, displacement: {x: opening/2}}
  left: {on: groove.left, rigid: pin, displacement: {x: -opening/2}}

analysis: {type: phase-field, length: l, steps: 40}

probes:
  splitting-force: {reaction: x, on: groove.right}
