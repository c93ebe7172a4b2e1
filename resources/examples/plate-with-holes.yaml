# The crack turns into the hole, and starts anew.
fissura: 1
title: Plate with holes
units: mm-N-MPa
model: plane-stress
parameters:
  W: 65 mm
  H: 120 mm
  a: 10 mm
  l: 0.8 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [W, H]}}
    hole: {circle: {center: [36.5, 51], radius: 10}, cut: true}
    lower: {circle: {center: [20, 20], radius: 5}, cut: true}
    upper: {circle: {center: [20, H - 20], radius: 5}, cut: true}
  cracks:
    notch: {path: [[0, 65], [a, 65]]}

mesh:
  size: 2.5 mm
  refine:
    to-hole: {box: [[a - 3*l, 55], [38, 68]], size: 0.45*l}
    from-hole: {box: [[44, 47], [W, 56]], size: 0.45*l}

materials:
  mortar: {E: 6 GPa, nu: 0.22, Gc: 2.28 N/mm}

conditions:
  hold: {on: lower, rigid: pin, displacement: {x: 0, y: 0}}
  pull: {on: upper, rigid: pin, displacement: {x: 0, y: 1.4 mm}}

analysis: {type: phase-field, length: l, steps: 56}

probes:
  force: {reaction: y, on: upper}
