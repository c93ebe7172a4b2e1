# Both tips run out to the edges.
fissura: 1
title: Centre crack
units: mm-N-MPa
model: plane-stress
parameters:
  W: 40 mm  # width
  H: 2*W
  a: W/8    # half the crack
  l: 0.3 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [-W/2, -H/2], size: [W, H]}}
  cracks:
    slit: {path: [[-a, 0], [a, 0]]}

mesh:
  size: W/16
  refine:
    left: {box: [[-W/2, -4*l], [3*l - a, 4*l]], size: l/3}
    right: {box: [[a - 3*l, -4*l], [W/2, 4*l]], size: l/3}

materials:
  pmma: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}

conditions:
  lower-grip: {on: plate.bottom, displacement: {x: 0, y: 0}}
  upper-grip: {on: plate.top, displacement: {x: 0, y: H/300}}

analysis: {type: phase-field, length: l, steps: 50}

probes:
  force: {reaction: y, on: plate.top}
