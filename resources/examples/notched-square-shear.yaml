# The crack turns down, towards the corner.
fissura: 1
title: Notched square in shear
units: mm-N-MPa
model: plane-strain
parameters:
  W: 1 mm
  a: W/2
  l: 0.015 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [W, W]}}
  cracks:
    notch: {path: [[0, W/2], [a, W/2]]}

mesh:
  size: W/25
  refine:
    path: {box: [[a - 3*l, 0], [W, W/2 + 3*l]], size: 0.4*l}

materials:
  steel: {E: 210 GPa, nu: 0.3, Gc: 2700 J/m^2}

conditions:
  clamp: {on: plate.bottom, displacement: {x: 0, y: 0}}
  slide: {on: plate.top, displacement: {x: 15 um, y: 0}}

analysis: {type: phase-field, length: l, steps: 60}

probes:
  force: {reaction: x, on: plate.top}
