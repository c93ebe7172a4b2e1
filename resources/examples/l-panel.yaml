# A crack starts at the inner corner.
fissura: 1
title: L-panel
units: mm-N-MPa
model: plane-stress
thickness: 100 mm
parameters:
  b: 250 mm  # the width of each leg
  l: 5 mm

geometry:
  shapes:
    panel: {polygon: {points: [[0, 0], [b, 0], [b, b], [2*b, b], [2*b, 2*b], [0, 2*b]]}}

sets:
  pad: {box: [[2*b - 45, b], [2*b - 15, b]]}

mesh:
  size: b/16
  refine:
    path: {box: [[0, b - 3*l], [b + 3*l, 1.3*b]], size: 0.4*l}

materials:
  concrete: {E: 25.85 GPa, nu: 0.18, Gc: 0.095 N/mm}

conditions:
  clamp: {on: panel.edge1, displacement: {x: 0, y: 0}}
  lift: {on: pad, rigid: pin, displacement: {y: 0.8 mm}}

analysis: {type: phase-field, length: l, steps: 40}

probes:
  force: {reaction: y, on: pad}
